// The grammar of .fg files. For .sl files, ParserBase rejects what SimpleLanguage lacks.
// Expressions are flat, and AstBuilder applies precedence, so their length costs no stack.
grammar Frugal;

options { superClass = ParserBase; }

@lexer::members { boolean escapes; }

declaration : function | classDeclaration ;

function : 'function' name '(' parameters? ')' block ;

parameters : name (',' name)* ;

classDeclaration : CLASS name (EXTENDS name)? '{' (function | field)* '}' ;

field : name ('=' expression)? ';' ;

name : IDENTIFIER | NEW | THROW | TRY | CATCH | FINALLY ;

block : '{' statement* '}' ;

statement
    : 'if' '(' expression ')' block elseIf* ('else' block)?                     # if
    | 'while' '(' expression ')' block                                          # while
    | DO block 'while' '(' expression ')' ';'                                   # do
    | FOR '(' first=actions? ';' expression? ';' step=actions? ')' block         # for
    | 'return' expression? ';'                                                  # return
    | keyword=('break' | 'continue' | 'debugger') ';'                           # simple
    | GOTO name ';'                                                             # goto
    | name ':' {extension("a label");}                                          # label
    | {extension("a bare block");} block                                        # nested
    | TRY block (handler cleanup? | cleanup)                                    # try
    | THROW '(' expressions? ')' ';'                                            # throwCall
    | THROW expression ';'                                                      # throw
    | action ';'                                                                # evaluate
    ;

handler : CATCH '(' name ')' block ;

cleanup : FINALLY block ;

elseIf : 'else' {extension("else if");} 'if' '(' expression ')' block ;

actions : action (',' action)* ;

// Two minus signs are no token, since a--b is a subtraction. In front, they parse as two negations.
action : INCREMENT expression | expression (INCREMENT | '-' '-')? ;

expressions : expression (',' expression)* ;

expression : operand (operators+=(OPERATOR | EXTENDED_OPERATOR | '=' | '-') operand)* ;

operand
    : {extension("a prefix operator");} prefix=('-' | '!' | '~') operand
    | primary suffix*
    ;

primary
    : NEW name '(' expressions? ')'                       # new
    | name                                                # variable
    | token=(INTEGER | DECIMAL | STRING | CONSTANT)       # literal
    | SUPER '.' name '(' expressions? ')'                 # super
    | {extension("an array");} '[' expressions? ']'       # array
    | {extension("a function within a function");} 'function' '(' parameters? ')' block # lambda
    | '(' expression ')'                                  # group
    ;

suffix
    : '(' expressions? ')' # call
    | '.' name             # member
    | '[' expression ']'   # index
    ;

// In .sl files these are identifiers.
CLASS : 'class' ;
CONSTANT : 'true' | 'false' | 'null' ;
DO : 'do' ;
EXTENDS : 'extends' ;
FOR : 'for' ;
GOTO : 'goto' ;
NEW : 'new' ;
SUPER : 'super' ;

// These too. Elsewhere they are names wherever their statements cannot stand.
CATCH : 'catch' ;
FINALLY : 'finally' ;
THROW : 'throw' ;
TRY : 'try' ;

OPERATOR : '||' | '&&' | '<' | '<=' | '>' | '>=' | '==' | '!=' | '+' | '*' | '/' ;
INCREMENT : '++' ;
EXTENDED_OPERATOR : ('%' | '&' | '|' | '^' | '<<' | '>>') '='? | [-+*/] '=' ;

IDENTIFIER : LETTER (LETTER | [0-9])* ;
INTEGER : '0' | [1-9] [0-9]* ;
DECIMAL : INTEGER ('.' [0-9]+ EXPONENT? | EXPONENT) ;
STRING : '"' ({escapes}? ('\\' ~'\n' | ~["\\\n])* | {!escapes}? ~["\n]*) '"' ;

SHEBANG : '#!' ~'\n'* ;
SPACE : [ \t\n\f]+ -> skip ;
COMMENT : ('//' ~'\n'* | '/*' .*? '*/') -> skip ;
OPEN_COMMENT : '/*' ;
STRAY : . ;

fragment LETTER : [A-Za-z_$\u00C0-\u00D6\u00D8-\u00F6\u00F8-\u1FFF\u3040-\uD7FF] ;
fragment EXPONENT : [eE] [+-]? [0-9]+ ;
