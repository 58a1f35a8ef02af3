using Cordon.Models.Agents;
using Cordon.Studies.Binding;
using Cordon.Studies.Settings;

namespace Cordon.Studies.Sections;

/// <summary>[testing]: who tests, and what follows.</summary>
internal sealed class TestingSection
{
    private static readonly KeyTable FirstWeekKeys = new()
    {
        Required = ["tests", "positives"],
        ["tests"] = Form.OneOrByName(Form.Amount),
        ["positives"] = Form.OneOrByName(Form.Amount),
    };

    public static readonly KeyTable Keys = new()
    {
        ["intercept"] = Form.Number(-1e6, 1e4),
        ["exposure"] = Form.Number(0, 1e6),
        ["symptoms"] = Form.Number(-100, 100),
        ["coefficients"] = Terms.Forms,
        ["sensitivity"] = Form.Share,
        ["false_positive"] = Form.Share,
        ["result_delay_days"] = Form.Number(0, 365),
        ["isolation_days"] = Form.Whole(0, Study.MostDays),
        ["compliance"] = Form.Share,
        ["false_positives_isolate"] = Form.Flag,
        ["first_week"] = FirstWeekKeys,
        ["per_day"] = Form.Number(0, double.PositiveInfinity),
    };

    private readonly TestingParameters parameters;
    private readonly Terms terms;
    private readonly (NamedNumbers Tests, NamedNumbers Positives)? firstWeek;

    public TestingSection(Setting table, FormatDefaults format)
    {
        var section = table.Section(Keys);
        var defaults = new TestingParameters();
        Capacity = section["per_day"];
        terms = new Terms(section.TableOrEmpty("coefficients"));
        parameters = new TestingParameters
        {
            Intercept = section.Number("intercept", defaults.Intercept),
            Exposure = section.Number("exposure", format.TestingExposure),
            Symptoms = section.Number("symptoms", defaults.Symptoms),
            Coefficients = terms.Coefficients,
            Sensitivity = section.Number("sensitivity", defaults.Sensitivity),
            FalsePositive = section.Number("false_positive", defaults.FalsePositive),
            ResultDelayDays = section.Number("result_delay_days", defaults.ResultDelayDays),
            IsolationDays = section.Count("isolation_days", defaults.IsolationDays),
            Compliance = section.Number("compliance", defaults.Compliance),
            FalsePositivesIsolate = section.Flag("false_positives_isolate", defaults.FalsePositivesIsolate),
            PoolsEqualRates = format.PoolsRoutineTests,
            PerDay = section.Number("per_day") ?? defaults.PerDay,
        };
        if (section["first_week"]?.Section(FirstWeekKeys) is not { } week) return;
        firstWeek = (new(week.Require("tests", "9000"), Bounds.NotNegative), new(week.Require("positives", "700"), Bounds.NotNegative));
    }

    public Setting? Capacity { get; }

    public bool ForcesFirstWeek => firstWeek is not null;

    public TestingParameters Bind(BindingContext context)
    {
        var groups = context.Groups;
        terms.Check(context.Cache, context.Population.Persons);
        if (firstWeek is not var (testCounts, positiveCounts)) return parameters;
        var (tests, positives) = (Whole(testCounts.SharedAmong(groups)), Whole(positiveCounts.SharedAmong(groups)));
        foreach (var (group, name) in groups.Names.Index())
        {
            if (tests[group] * context.Population.SampleRate > groups.SizeOf(group))
                throw testCounts.Setting.Error($"is {tests[group]} in group '{name}', more than its people", "Lower it");
            if (positives[group] > tests[group])
                throw positiveCounts.Setting.Error($"is {positives[group]} in group '{name}', more than its tests", "Lower it");
        }

        return parameters with { FirstWeek = new ForcedWeek(tests, positives) };
    }

    // Rounding the running sum keeps the total.
    private static double[] Whole(double[] counts) =>
        [.. counts.Select((_, i) => Math.Round(counts.Take(i + 1).Sum()) - Math.Round(counts.Take(i).Sum()))];
}
