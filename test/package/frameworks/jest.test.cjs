require("./breaker.cjs")({ test, expect, clock: jest, certomata: require("certomata") });
