using Cordon.Tests.Support;

namespace Cordon.BrowserTests;

public sealed class EvidenceTests(Chromium browser) : IDisposable
{
    private const string Study = """
        format = 1
        days = 56
        start_date = 2020-03-02
        population = { persons = "persons.csv", visits = "visits.csv", sample_rate = 0.01 }
        groups = { age = [0, 60] }
        disease = { initial_infected = 200, fatality = 0.01 }
        compartments = { max_contacts = 10, transmission = 0.1 }
        agents = { runs = 2, transmission = 0.005 }
        economy = { gdp_share = { work = 0.2, shop = 0.05 } }
        costs = {}
        policies = [{ name = "taken", phases = [{ first_day = 30, last_day = 50, attendance = { work = 0.5 } }] }]
        sweeps = [{ key = "disease.fatality", values = [0.01, 0.02] }]

        [calibration]
        policy = "taken"
        last_day = 2020-04-12
        starts = 1
        replicates = 20
        free.compartments.transmission = [0.01, 1]
        observed.cases = { file = "cases.csv", reporting = 0.2 }

        [search]
        objectives = ["gdp_loss_percent", "deaths", "peak_infectious"]
        evaluations = 1500
        reaction_days = [20]
        applied = "taken"
        check_on_agents = 3
        """;

    private readonly Scratch scratch = new();

    [Fact]
    public async Task A_calibrated_study_shows_its_evidence_and_is_served_with_its_fitted_values()
    {
        Chromium.Require();
        foreach (var table in new[] { "persons.csv", "visits.csv" }) File.Copy(Repository.PathOf($"tests/cases/town/{table}"), scratch[table]);
        int[] cases = [70, 130, 260, 480, 700, 650, 900, 1100];
        scratch.Write("cases.csv", $"week,count\n{string.Concat(cases.Select((count, week) => $"2020-W{10 + week},{count}\n"))}");
        using var served = new Served(scratch.Write("study.toml", Study));
        await using var reader = await browser.Open($"{served.Address}#pick=named:taken&sets=true");

        await Expect(reader["#fit-1 .legend li"]).ToHaveTextAsync(["Observed", "Fitted", "Predicted"]);
        var (shown, stored) = (scratch.Rows(await reader.Save("#fit-1-csv", scratch)), scratch.Rows("results/fit.csv"));
        Assert.Equal(stored.Select(row => (row["date"], row["fitted"])), shown.Select(row => (row["date"], row["fitted"])));
        await reader.Shows("#parameters td >> nth=0", scratch.Rows("results/parameters.csv")[0]["estimate"]);
        await reader.Shows("#parameters td >> nth=1", scratch.Rows("results/parameters.csv")[0]["se"]);
        foreach (var figure in new[] { "sweep-1", "convergence", "front-on-agents", "money-parts", "answers" })
            await Expect(reader[$"#{figure} .plot"]).ToBeVisibleAsync();
        await Expect(reader["#front .legend"]).ToContainTextAsync("People infectious at the peak");
        await Expect(reader["#front .legend"]).ToContainTextAsync("Best for a while");
        await Expect(reader["[data-choice='named:taken']"]).ToContainTextAsync("Really applied");
        await Expect(reader["#map"]).ToHaveCountAsync(0);

        // The same policy, now as the reader's own.
        var taken = scratch.Rows("results/figures.csv").First(row => row["policy"] == "taken" && row["figure"] == "deaths");
        await reader["#last-0"].FillAsync("50");
        await Expect(reader["#picked h3"]).ToHaveTextAsync("Your own policy");
        await Expect(reader["#picked [data-figure=deaths] b"]).Not.ToHaveTextAsync("…");
        await reader.Shows("#picked [data-figure=deaths] b", taken["mean"]);
    }

    public void Dispose() => scratch.Dispose();
}
