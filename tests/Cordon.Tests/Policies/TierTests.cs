using System.Text.Json.Nodes;
using Cordon.Tests.Support;

namespace Cordon.Tests.Policies;

public sealed class TierTests : IDisposable
{
    private const int People = 2000, Delay = 3, Review = 2, FirstDay = 5, LastDay = 89, ShortestDays = 5;

    private const string Hospital = "[hospital]\nadmission = 0.4\nicu = 0.2\ndelay_days = 3\nstay_days = 4\nicu_days = 3\n";

    private const string Head = "[[policies]]\nname = \"p\"\nsignal = \"";

    private readonly TownStudy town = new();

    [Theory]
    [InlineData("compartments", "admissions", "admissions", 7, 250)]
    [InlineData("compartments", "cases", "first_positives", 7, 450)]
    [InlineData("compartments", "beds", "beds", 1, 130)]
    [InlineData("compartments", "icu", "icu_beds", 1, 50)]
    [InlineData("agents", "admissions", "admissions", 7, 400)]
    [InlineData("agents", "cases", "first_positives", 7, 900)]
    [InlineData("agents", "beds", "beds", 1, 250)]
    [InlineData("agents", "icu", "icu_beds", 1, 100)]
    public void Every_change_of_tier_follows_from_the_files_own_counts(string model, string signal, string series, int window, double level)
    {
        Simulate(model, Ladder(signal, level), "agents.runs=1");
        var (counts, signals, tiers) = (town.Curve(model, series), town.Curve(model, "signal"), town.Curve(model, "tier"));
        double[] enter = [level, 2 * level], leave = [0.8 * level, 1.5 * level];
        var (tier, since) = (0, 0);
        for (var day = 0; day < tiers.Length; day++)
        {
            var known = counts.Take(Math.Max(0, day - Delay + 1)).TakeLast(window).Sum() * 100_000 / People;
            Expect.Close(known, signals[day], 1e-9, $"signal on day {day}");
            var next = tier;
            if (day % Review == 0 && day >= FirstDay)
            {
                var reached = Array.FindLastIndex(enter, threshold => signals[day] >= threshold) + 1;
                if (reached > tier) next = reached;
                else if (tier > 0 && signals[day] < leave[tier - 1] && day - since >= ShortestDays) next--;
            }
            if (day > LastDay) next = 0;
            if (next != tier) (tier, since) = (next, day);
            Assert.True(tier == tiers[day], $"Day {day} has tier {tiers[day]}, and should have {tier}.");
        }
        Assert.Equal([0, 1, 2], tiers.Distinct().Order());
        Assert.Contains(tiers.Zip(tiers.Skip(1)).Take(LastDay), pair => pair.Second < pair.First);
    }

    [Theory]
    [InlineData("compartments")]
    [InlineData("agents")]
    public void Tiers_have_the_epidemic_and_the_costs_of_the_calendar_that_they_come_to(string model)
    {
        var triggered = Simulate(model, Ladder("admissions", 400), "agents.runs=1");
        var days = town.Curve(model, "tier").Index().Where(day => day.Item > 0);
        var phases = days.Select(day => $"[[policies.phases]]\nfirst_day = {day.Index}\nlast_day = {day.Index}\n{Measures((int)day.Item)}\n");
        var calendar = Simulate(model, $"[[policies]]\nname = \"p\"\n{string.Concat(phases)}", "agents.runs=1");
        Assert.True((double)calendar["cost_policy"]!["mean"]! > 0);
        foreach (var (figure, value) in calendar.AsObject()) Expect.Close((double)value!["mean"]!, (double)triggered[figure]!["mean"]!, 1e-9, figure);
        Assert.Equal(days.Count(day => day.Item == 2), (double)triggered["days_in_tier_2"]!["mean"]!);
    }

    [Fact]
    public void Each_run_has_its_own_tiers_and_the_daily_table_has_their_mean()
    {
        Simulate("agents", Ladder("admissions", 400), "agents.runs=5");
        var byDay = town.Files.Rows("agents/futures.csv").ToLookup(row => int.Parse(row["day"]), row => double.Parse(row["tier"]));
        Assert.Contains(byDay, day => day.Distinct().Count() > 1);
        Assert.All(town.Curve("agents", "tier").Index(), day => Expect.Close(byDay[day.Index].Average(), day.Item, 1e-12));
    }

    [Theory]
    [InlineData("enter = 1000\n", "enter = 500\n", "enter = 500\nleave = 750", "rising order")]
    [InlineData("leave = 400", "leave = 501", "leave = 501", "Give at most 500")]
    [InlineData("signal = \"admissions\"", "signal = \"deaths\"", "signal =", "unknown choice")]
    [InlineData(Hospital + Head + "admissions", Head + "icu", "signal =", "Add hospital.icu")]
    [InlineData("signal_delay_days = 3", "signal_delay_days = 0", "signal_delay_days", "Give 1 or more")]
    [InlineData("review_days = 2", "review_days = 95", "first_day = 5", "Lower review_days")]
    [InlineData("enter = 500\n", "first_day = 7\n", "first_day = 7", "unknown key")]
    [InlineData("last_day = 89\n", "phases = []\n", "[[policies.tiers]]", "Keep one")]
    public void A_ladder_that_cannot_work_is_refused_at_its_line(string old, string replacement, string culprit, string remedy)
    {
        var study = town.With((Hospital + Ladder("admissions", 500)).Replace(old, replacement));
        var text = File.ReadAllText(study);
        var line = 1 + text[..text.IndexOf(culprit, StringComparison.Ordinal)].Count(letter => letter == '\n');
        Tool.Run("simulate", study).IsRefused($"{study}, line {line}:", remedy);
    }

    [Fact]
    public void Cases_are_no_signal_where_nobody_tests() =>
        Tool.Run("simulate", town.With(Hospital + Ladder("cases", 500)), "--set", "testing=false").IsRefused("'cases'", "Add [testing]");

    public void Dispose() => town.Dispose();

    private static string Measures(int tier) => tier == 1 ? "attendance.work = 0.9" : "masks = true\nattendance = 0.1";

    private static string Ladder(string signal, double level) => $"""
        [[policies]]
        name = "p"
        signal = "{signal}"
        signal_delay_days = {Delay}
        review_days = {Review}
        first_day = {FirstDay}
        last_day = {LastDay}
        [[policies.tiers]]
        enter = {level}
        leave = {0.8 * level}
        shortest_days = {ShortestDays}
        {Measures(1)}
        [[policies.tiers]]
        enter = {2 * level}
        leave = {1.5 * level}
        shortest_days = {ShortestDays}
        {Measures(2)}
        """;

    private JsonNode Simulate(string model, string policy, string setting) =>
        Tool.Json(
            "simulate", town.With(Hospital + policy), "--model", model, "--policy", "p", "--out", town.Files[model], "--set", setting)["figures"]!;
}
