* The leader grants permits. The follower then runs trucks and vans.
NAME          depot
ROWS
 L  quota
 N  cost
 L  fleet
 G  service
COLUMNS
    MARKER    'MARKER'                 'INTORG'
    trucks    cost                -4   fleet                2
    trucks    service              3
    permits   cost                 1   quota                1
    permits   fleet               -2
    vans      cost                 1   fleet                2
    vans      service              2
    MARKER    'MARKER'                 'INTEND'
RHS
    RHS       quota                3   fleet                2
    RHS       service              5
BOUNDS
 UP BND       trucks               4
 UP BND       permits              5
 UP BND       vans                 4
ENDATA
