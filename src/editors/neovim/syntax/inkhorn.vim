" Colours for Inkhorn's .ih files.
if exists("b:current_syntax")
  finish
endif

syntax iskeyword @,48-57,_,39,192-255
syntax keyword inkhornKeyword if then else forall exists and or not div mod is with to marks as
syntax keyword inkhornBoolean true false
syntax keyword inkhornSorry sorry
syntax match inkhornType "\<\u\k*"
syntax match inkhornNumber "\<\d\+\(\.\d\+\)\=\|#[bx]\x\+"
syntax match inkhornDeclaration "^\s*\zs\(format\|import\|opaque\s\+type\|type\|alias\|function\|inductive\|def\|decreasing\|lemma\|theorem\|assume\|tactic\|case\|qed\|abort\)\>"
syntax region inkhornString start=+"+ skip=+\\.+ end=+"\|$+
syntax region inkhornQuotedName start=+`+ skip=+\\.+ end=+`\|$+
syntax match inkhornLineComment "--.*" contains=@Spell
syntax region inkhornComment start="/\*" end="\*/" contains=inkhornComment,@Spell
syntax sync fromstart

highlight default link inkhornKeyword Keyword
highlight default link inkhornBoolean Boolean
highlight default link inkhornSorry Todo
highlight default link inkhornType Type
highlight default link inkhornNumber Number
highlight default link inkhornDeclaration Statement
highlight default link inkhornString String
highlight default link inkhornLineComment Comment
highlight default link inkhornComment Comment

let b:current_syntax = "inkhorn"
