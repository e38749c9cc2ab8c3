NAME raid
ROWS
 N loot
 L weight
COLUMNS
 gold loot -7 weight 3
 silver loot -4 weight 2
 tin loot -1 weight 1
RHS
 RHS weight 5
BOUNDS
 BV BND gold
 BV BND silver
 UI BND tin 2
ENDATA
