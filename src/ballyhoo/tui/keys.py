"""The keys that stand for commands, and what the screen says of all the keys."""

COMMAND_KEYS = {
    "s,f11": "step",
    "n,f10": "next",
    "o,shift+f11": "out",
    "t": "tick",
    "c,f5": "continue",
    "f": "frame",
    "S": "rstep",
    "N": "rnext",
    "O": "rout",
    "T": "rtick",
    "C": "reverse",
    "F": "frame -1",
    "b,f9": "toggle",
    "question_mark,f1": "help",
}
KEYS_HELP = (
    "",
    "Keys       s step   n next   o out   t tick   f frame   c continue",
    "           With Shift, each of these goes backwards. Esc or Ctrl-C pauses.",
    "Cursor     b breakpoint   u run to here   . back to the PC   d disassembly",
    "Panes      Tab next   1-5 choose   z zoom   arrows, PgUp and PgDn scroll",
    "Commands   : or Enter to type, Esc to leave   Tab completes   Up recalls",
    "           An empty line repeats the last move. q or Ctrl-Q quits.",
)
HINTS = {
    "stopped": "s step|n next|o out|c continue|Shift backwards|b break|? help|q quit",
    "running": "Esc pause|: command|? help|q quit",
    "typing": "Enter run|Tab complete|Up recall|Esc back to the keys",
}
