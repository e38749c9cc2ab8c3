NAME          shop
ROWS
 N  OBJ
 G  demand
 L  supply
 L  storage
 L  contract
COLUMNS
    x         OBJ       1
    x         demand    1
    x         supply    -2
    x         storage   2
    x         contract  3
    y         OBJ       -4
    y         demand    1
    y         supply    1
    y         storage   1
    y         contract  -2
RHS
    RHS       demand    3
    RHS       storage   12
    RHS       contract  4
ENDATA
