// A comment that nests, inside another token, and a token with many stacks.
grammar Nested;
file : (ID | AT | GROUP | tag)* EOF ;
tag : '<' ID '>' ;
AT : COMMENT '@' ;
COMMENT : '/*' (COMMENT | .)*? '*/' -> channel(HIDDEN) ;
GROUP : '(' (GROUP 'x' | GROUP 'y' | GROUP)? ')' ;
ID : [a-z]+ ;
WS : [ \n]+ -> skip ;
