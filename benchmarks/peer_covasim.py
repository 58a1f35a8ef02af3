"""One run of Covasim that is like covid.toml in people, days and infections. Prints its times as JSON, for the benchmark `covasim`."""

import json
import time

import covasim

# With this beta, it infects about as many as covid.toml does.
simulation = covasim.Sim(pop_size=810_486, pop_infected=1000, n_days=180, pop_type="hybrid", beta=0.0105, verbose=0)
simulation.initialize()
start = time.perf_counter()
simulation.run()
seconds = time.perf_counter() - start
print(json.dumps({"version": covasim.__version__, "seconds": seconds, "infections": simulation.results["new_infections"].values.sum()}))
