cmake_minimum_required(VERSION 3.20)
project(stackelberg LANGUAGES CXX)

option(STACKELBERG_WERROR "Treat compiler warnings as errors" OFF)
option(STACKELBERG_UNITY "Compile each folder as one file: a faster clean build" ON)
set(STACKELBERG_SANITIZE "" CACHE STRING "Sanitizers, such as address,undefined or thread")
option(STACKELBERG_TESTS "Build the C++ tests" OFF)
option(STACKELBERG_BENCHMARKS "Build the C++ benchmark harness (needs Google Benchmark)" OFF)

set(CMAKE_CXX_STANDARD 17)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

find_package(Threads REQUIRED)

file(GLOB core_sources CONFIGURE_DEPENDS cpp/*/*.cpp)
list(FILTER core_sources EXCLUDE REGEX "/cpp/bindings/[^/]*$")
add_library(stackelberg_core STATIC ${core_sources})
foreach(source ${core_sources})
  cmake_path(GET source PARENT_PATH folder)
  cmake_path(GET folder FILENAME name)
  set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${name})
endforeach()
set_target_properties(stackelberg_core PROPERTIES UNITY_BUILD ${STACKELBERG_UNITY}
                      UNITY_BUILD_MODE GROUP)
target_include_directories(stackelberg_core PUBLIC cpp)
target_include_directories(stackelberg_core SYSTEM PUBLIC third_party/eigen)
target_compile_definitions(stackelberg_core PUBLIC EIGEN_MPL2_ONLY EIGEN_DONT_PARALLELIZE)
target_link_libraries(stackelberg_core PUBLIC Threads::Threads)
if(NOT MSVC)
  target_compile_options(stackelberg_core PUBLIC -Wall -Wextra
                         $<$<BOOL:${STACKELBERG_WERROR}>:-Werror>)
endif()
if(STACKELBERG_SANITIZE)
  target_compile_options(stackelberg_core PUBLIC -fsanitize=${STACKELBERG_SANITIZE}
                         -fno-sanitize-recover=all -fno-omit-frame-pointer -D_GLIBCXX_ASSERTIONS)
  target_link_options(stackelberg_core PUBLIC -fsanitize=${STACKELBERG_SANITIZE})
endif()

set(PYBIND11_FINDPYTHON ON)
find_package(pybind11 CONFIG REQUIRED)
file(GLOB binding_sources CONFIGURE_DEPENDS cpp/bindings/*.cpp)
pybind11_add_module(_core NO_EXTRAS ${binding_sources})
target_link_libraries(_core PRIVATE stackelberg_core)
# The bindings only convert, and pybind11 is slow to compile: do it once, and lightly.
set(STACKELBERG_BINDING_FLAGS $<$<NOT:$<CXX_COMPILER_ID:MSVC>>:-O1> CACHE STRING
    "Optimisation of the bindings")
target_compile_options(_core PRIVATE ${STACKELBERG_BINDING_FLAGS})
set_target_properties(_core PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
  # Hidden visibility leaves the standard library's templates exported; this hides them too.
  target_link_options(_core PRIVATE
                      "LINKER:--version-script=${PROJECT_SOURCE_DIR}/cpp/bindings/exports.map")
  # The linker keeps the first copy of a template that it meets: let that be the core's fast one.
  target_link_options(_core PRIVATE
                      "LINKER:--whole-archive,$<TARGET_FILE:stackelberg_core>,--no-whole-archive")
endif()
install(TARGETS _core DESTINATION stackelberg)
install(DIRECTORY examples DESTINATION stackelberg FILES_MATCHING PATTERN "*.toml" PATTERN "*.csv"
        PATTERN "__pycache__" EXCLUDE)

if(STACKELBERG_TESTS)
  enable_testing()
  add_subdirectory(tests/cpp)
endif()
if(STACKELBERG_BENCHMARKS)
  add_subdirectory(benchmarks/cpp)
endif()
