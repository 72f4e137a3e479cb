"""One run of AALpy on a simulated Mealy machine, for bench/learning.js, whose header has the protocol.

    python3 aalpy_driver.py CHECKOUT ORACLE SEED KV|L#|L#-ADS|L* FILE.fsm first-right|proved BUDGET

For `proved`, ORACLE is `wp`. Otherwise it is `random-wp:LENGTH` or `random-walk:LENGTH`, with the expected length of a
test's random part.
"""

import random
import sys
from functools import partial

checkout, oracle_setting, seed, learner, model_file, goal, budget = sys.argv[1:]
sys.path.insert(0, checkout)

from aalpy.base import SUL, Oracle
from aalpy.learning_algs import run_KV, run_Lsharp, run_Lstar
from aalpy.oracles import RandomWalkEqOracle, RandomWpMethodEqOracle, WpMethodEqOracle

LEARNERS = {"KV": run_KV, "L*": run_Lstar, "L#": run_Lsharp, "L#-ADS": partial(run_Lsharp, extension_rule="ADS")}

with open(model_file) as file:
    rows = [[int(cell) for cell in line.split()[1:]] for line in file.readlines()[3:]]
outputs, targets = rows[: len(rows) // 2], rows[len(rows) // 2 :]
inputs = list(range(len(outputs[0])))


def finish(right):
    print(system.cost, "right" if right else "wrong")
    sys.exit()


def is_right(hypothesis):
    pairs = [(0, hypothesis.initial_state)]
    seen = set(pairs)
    for state, guess in pairs:
        for letter in inputs:
            if guess.output_fun[letter] != outputs[state][letter]:
                return False
            pair = (targets[state][letter], guess.transitions[letter])
            if pair not in seen:
                seen.add(pair)
                pairs.append(pair)
    return True


class CachedSystem(SUL):
    """Counts what gets past a cache. AALpy's own cache spares only the learner's queries, and no test of an oracle."""

    def __init__(self):
        super().__init__()
        self.cost = 0
        self.tree = {}

    def pre(self):
        self.state, self.node = 0, self.tree
        # The reset, and then the known steps, are played only once the word leaves the tree.
        self.deferred = 1

    def post(self):
        if self.cost > float(budget):
            finish(False)

    def step(self, letter):
        self.deferred += 1
        if letter not in self.node:
            self.node[letter] = {}
            self.cost += self.deferred
            self.deferred = 0
        output = outputs[self.state][letter]
        self.state, self.node = targets[self.state][letter], self.node[letter]
        return output


class UntilRight(Oracle):
    """Tests at random for as long as the hypothesis is wrong, and does not test the right one."""

    def find_cex(self, hypothesis):
        if is_right(hypothesis):
            finish(True)
        kind, length = oracle_setting.split(":")
        if kind == "random-wp":
            oracle = RandomWpMethodEqOracle(inputs, self.sul, expected_length=int(length), num_tests=sys.maxsize)
        else:
            oracle = RandomWalkEqOracle(inputs, self.sul, reset_prob=1 / int(length), num_steps=sys.maxsize)
        return oracle.find_cex(hypothesis)


class OneExtraState(WpMethodEqOracle):
    """AALpy's Wp-method takes a fixed number of states, so this one follows the hypothesis."""

    def find_cex(self, hypothesis):
        states = len(hypothesis.states)
        # With no states to tell apart, AALpy's tests are one input too short for the guarantee.
        self.m = states + (2 if states == 1 else 1)
        # KV changes its hypothesis in place, which outdates the set.
        hypothesis.characterization_set = hypothesis.compute_characterization_set()
        return super().find_cex(hypothesis)


random.seed(int(seed))
system = CachedSystem()
oracle = (UntilRight if goal == "first-right" else OneExtraState)(inputs, system)
finish(is_right(LEARNERS[learner](inputs, system, oracle, "mealy", print_level=0)))
