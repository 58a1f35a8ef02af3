using Cordon.Models.People;
using Cordon.Models.Policies;
using Cordon.Models.Search;
using Cordon.Studies.Binding;
using Cordon.Studies.Settings;

namespace Cordon.Studies.Sections;

internal enum PolicyKind { Calendar, Triggered }

/// <summary>The keys of [search] that say which policies there are to choose from.</summary>
internal sealed class SearchSpaceSection
{
    private const int MostPhases = 12, MostLevels = 1000;

    public static readonly KeyTable Keys = new(SearchLadderSection.Keys, DialSetting.LeverKeys)
    {
        ["activities"] = Form.ListOf(Form.Text),
        ["targeted"] = Form.Flag,
        ["step"] = Form.Number(1.0 / MostLevels, 1),
        ["phases"] = Form.Whole(1, MostPhases),
        ["earliest_day"] = Form.Day,
        ["shortest_days"] = Form.Whole(1, Study.MostDays),
        ["least_attendance"] = Form.ByActivityAndGroup(Form.Share),
        ["most_attendance"] = Form.ByActivityAndGroup(Form.Share),
        ["scenarios"] = Form.ByName(Form.ByActivityAndGroup(Form.Share)),
        ["reaction_days"] = Form.OneOrMany(Form.Day),
        ["compare_uniform"] = Form.Flag,
        ["kind"] = Form.Choice<PolicyKind>(),
    };

    private readonly Section section;
    private readonly int days;
    private readonly SpaceRules rules;
    private readonly SearchLadderSection? ladders;
    private readonly IReadOnlyDictionary<string, double> usualFloors;
    private readonly ByActivityAndGroup<double>? least, most;
    private readonly (string Name, ByActivityAndGroup<double> Attendance)[] scenarios;

    public SearchSpaceSection(Section section, Study study, ModelKind model)
    {
        (this.section, days) = (section, study.Horizon.Days);
        foreach (var activity in section["activities"]?.Items() ?? []) activity.Text();
        scenarios = [.. section["scenarios"]?.Entries().Select(entry => (entry.Key, Shares(entry.Value, 1))) ?? []];
        if (section["scenarios"] is { } named && scenarios.Length is 0 or > MostLevels)
            throw named.Error($"has {scenarios.Length} scenarios", "Name some, as in light = { leisure = 0.8 }");
        if (scenarios.Length > 0 && (section["activities"] ?? section["step"]) is { } idle)
            throw idle.Error("does not go with search.scenarios, which set attendance themselves", "Remove one of them");
        (least, most) =
            (section["least_attendance"] is { } low ? Shares(low, double.NaN) : null,
                section["most_attendance"] is { } high ? Shares(high, 1) : null);

        // Scenarios are the user's own choices.
        usualFloors = scenarios.Length > 0 ? FormatDefaults.First.LeastAttendance : study.Defaults.LeastAttendance;
        var reactions = section["reaction_days"]?.OneOrMany() ?? [];
        var earliest = section.OrDefault("earliest_day", reactions.Count > 0 ? (long)reactions[0].Day(study.Horizon) : 0L);
        var targeted = section.Flag("targeted", scenarios.Length > 0);
        ladders = SearchLadderSection.Read(section, reactions.Append(earliest), earliest, study.Horizon, model);
        var shortest = section.Count("shortest_days", ladders is null ? 1 : SearchLadderSection.UsualShortestDays);
        rules = new SpaceRules([], targeted, scenarios.Length > 0 ? 1 : Steps(), earliest.Day(study.Horizon), shortest)
        {
            Phases = section.Count("phases", 1),
            Dials = [.. Dial.All.Select(dial => (Dial: dial, Values: Levels(dial))).Where(lever => lever.Values.Length > 0)],
        };
        var starts = reactions.Append(earliest).Select(start => Start(start, start.Day(study.Horizon))).Distinct().Order().ToArray();
        var compares = section.Flag("compare_uniform", false);
        if (compares && !targeted) throw section["compare_uniform"]!.Error("needs a targeted search to compare with", "Set search.targeted = true");
        Variants = [.. (compares ? [true, false] : new[] { targeted }).SelectMany(kind => starts.Select(start => (kind, start)))];

        double[] Levels(Dial dial)
        {
            if (section[dial.Key] is not { } list || DialSetting.Levels(dial, list) is not [_, ..] levels) return [];
            var lacksTesting = dial.Needs.HasFlag(DialNeeds.Testing) && study.Testing is null;
            if (dial.Needs.HasFlag(DialNeeds.Agents) && (!model.HasTesting || lacksTesting))
                throw list.Error("needs agents who test", "Set search.model = \"agents\" and have a [testing], or remove it");
            return lacksTesting ? throw list.Error("needs people who test", "Add [testing], or remove it") : levels;
        }
    }

    /// <summary>The space of front.csv.</summary>
    public (bool Targeted, int EarliestDay) Main => (rules.Targeted, rules.EarliestDay);

    /// <summary>Null if the policies are calendars.</summary>
    public TriggerSetting? Trigger => ladders?.Trigger;

    /// <summary>Every space that gets a front, the main one among them.</summary>
    public IReadOnlyList<(bool Targeted, int EarliestDay)> Variants { get; }

    /// <summary>Where the dial is made a lever; null if it is none.</summary>
    public Setting? LeverSetting(Dial dial) => rules.Dials.Any(lever => lever.Dial == dial) ? section[dial.Key] : null;

    /// <param name="asCalendars">Whether to give one phase in place of any tiers.</param>
    public PolicySpace Bind(BindingContext context, (bool Targeted, int EarliestDay) variant, bool asCalendars = false)
    {
        var (population, groups) = (context.Population, context.Groups);
        var named = scenarios.Select(entry => entry.Attendance.Bind(population, groups) is var theta
            ? (entry.Name, Attendance: new Attendance(population.Activities.Count, groups.Count, (a, g) => theta[a * groups.Count + g]))
            : default).ToArray();
        var away = Enumerable.Range(1, population.Activities.Count - 1);
        var list = section["activities"];
        int[] activities = named.Length > 0
            ? [.. away.Where(activity => named.Any(entry => Enumerable.Range(0, groups.Count).Any(group => entry.Attendance[activity, group] < 1)))]
            : [.. list?.Items().Select(item => item.Pick(population.Activities, "activity")) ?? away];
        if (activities.Contains(Population.Home)) throw list!.Error("names home, which is never restricted", "Remove it");
        if (activities.Distinct().Count() < activities.Length) throw list!.Error("names an activity twice", "Remove one");

        var bound = rules with
        {
            Activities = activities,
            Targeted = variant.Targeted,
            EarliestDay = variant.EarliestDay,
            Least = Floors(population, groups),
            Most = most?.Bind(population, groups),
            Scenarios = named,
        };
        foreach (var (name, entry) in section["most_attendance"] is { IsTable: true } table ? table.Entries() : [])
        {
            if (away.Except(activities).Any(activity => population.Activities[activity] == name))
                throw entry.Error("bounds an activity that the search does not restrict", "Add the activity to the search, or remove the bound");
        }

        if (ladders is not null && !asCalendars) bound = ladders.AddTo(bound, population.RealCount);
        var culprit = section["least_attendance"] ?? section["most_attendance"] ?? section["scenarios"] ?? list ?? section.Table;
        return culprit.Blame(() => new PolicySpace(population, groups, days, bound));
    }

    // A usual floor gives way to the study's own, and to its ceiling.
    private double[] Floors(Population population, Groups groups)
    {
        var (own, ceilings) = (least?.Bind(population, groups), most?.Bind(population, groups));
        return
        [
            .. Enumerable.Range(0, population.Activities.Count * groups.Count).Select(cell => own?[cell] is >= 0 and var given ? given : Math.Min(
                usualFloors.GetValueOrDefault(population.Activities[cell / groups.Count]),
                Math.Floor((ceilings?[cell] ?? 1) * rules.Steps + 1e-9) / rules.Steps)),
        ];
    }

    private static ByActivityAndGroup<double> Shares(Setting setting, double usual) => new(setting, theta => theta.Number(Bounds.Share), usual);

    private int Start(Setting setting, int day) => day + rules.Phases * rules.ShortestDays <= days ? day : throw setting.Error(
        $"is day {day}, so no {(rules.Phases == 1 ? "phase" : $"{rules.Phases} phases")} of {rules.ShortestDays} days can fit into {days} days",
        $"Lower it{(rules.Phases == 1 ? "" : ", search.phases")} or search.shortest_days, or raise days");

    private int Steps()
    {
        var step = section.Number("step", 0.1);
        var steps = (int)Math.Round(1 / step);
        return Math.Abs(steps * step - 1) < 1e-6
            ? steps
            : throw section["step"]!.Error($"is {step}, and no multiple of it is 1", "Use 0.05, 0.1, 0.2, 0.25, 0.5 or 1");
    }
}
