import cordon

small = {"population.share": 0.02, "search.evaluations": 3000, "search.tune": False}
plans = cordon.demo(set=small, out="demo").table("shortlist")
print(*(plans.name + ": " + plans.words), sep="\n")

axes = plans.plot.scatter("gdp_loss_percent", "deaths", xlabel="GDP lost, %", ylim=(0, 1.1 * plans.deaths.max()))
for plan in plans.itertuples():
    axes.annotate(plan.name, (plan.gdp_loss_percent, plan.deaths), (0, 5), textcoords="offset points", ha="center")
axes.figure.savefig("shortlist.png")
