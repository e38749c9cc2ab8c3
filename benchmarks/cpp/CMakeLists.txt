find_package(benchmark REQUIRED)

file(GLOB benchmark_sources CONFIGURE_DEPENDS *.cpp)
add_executable(core_benchmarks ${benchmark_sources})
target_include_directories(core_benchmarks PRIVATE ${PROJECT_SOURCE_DIR}/tests/cpp)
target_link_libraries(core_benchmarks PRIVATE stackelberg_core benchmark::benchmark_main)
