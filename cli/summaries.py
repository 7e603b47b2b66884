"""Each command under its heading in `--help`, with its summary and the arguments of an example."""

EXAMPLE = '"-1,-2,-2,1;-1,2,-2,2"'
GROUPS = {
    "look at a lamination": {
        "count": ("count the components", EXAMPLE),
        "components": ("list the curves, with their multiplicities", EXAMPLE),
        "explain": ("show Algorithm 9 move by move", EXAMPLE),
        "draw": ("draw the curves as SVG", f"{EXAMPLE} -o out.svg"),
    },
    "braids and geometry": {
        "act": ("apply a braid word", '"(1 -2)^50" "0;1"'),
        "equal": ("decide whether two words are the same braid", '"1 2 1" "2 1 2"'),
        "relax": ("find a braid that makes every curve round", '"1,-2;-1,0"'),
        "intersect": ("count the crossings between laminations", '"0,0;-1,1" "1,-2;-1,0"'),
        "twist": ("apply a Dehn twist about any curve", '"1,-2;-1,0" "0,0;-1,1" --power 1000'),
    },
    "check the code": {
        "prove": ("prove the code that counts, or your refactored moves", "--only untwist"),
        "mutate": ("inject bugs, and check that the proofs catch them", "--only erase"),
    },
}
COMMANDS = {name: entry for group in GROUPS.values() for name, entry in group.items()}
