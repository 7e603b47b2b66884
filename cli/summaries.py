"""Each command, with its summary and the arguments of an example."""

COMMANDS = {
    "count": ("count the components", '"-1,-2,-2,1;-1,2,-2,2"'),
    "components": ("list the curves, with their multiplicities", '"-1,-2,-2,1;-1,2,-2,2"'),
    "explain": ("show Algorithm 9 move by move", '"-1,-2,-2,1;-1,2,-2,2"'),
    "act": ("apply a braid word", '"(1 -2)^50" "0;1"'),
    "relax": ("find a braid that makes every curve round", '"1,-2;-1,0"'),
    "intersect": ("count the crossings between laminations", '"0,0;-1,1" "1,-2;-1,0"'),
    "twist": ("apply a Dehn twist about any curve", '"1,-2;-1,0" "0,0;-1,1" --power 1000'),
    "equal": ("decide whether two words are the same braid", '"1 2 1" "2 1 2"'),
    "draw": ("draw the curves as SVG", '"-1,-2,-2,1;-1,2,-2,2" -o out.svg'),
    "prove": ("prove the code that counts, or your refactored moves", "--only untwist"),
    "mutate": ("inject bugs, and check that the proofs catch them", "--only erase"),
}
