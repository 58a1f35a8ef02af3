using Cordon.Formats.Tables;
using Cordon.Models;
using Cordon.Models.People;
using Cordon.Models.Policies;
using Cordon.Studies.Binding;
using Cordon.Studies.Settings;

namespace Cordon.Studies.Sections;

/// <summary>[[policies]]: the study's named policies.</summary>
internal sealed class PoliciesSection
{
    public static readonly KeyTable Keys = new(LadderSection.PolicyKeys)
    {
        Required = ["name"],
        ["name"] = Form.Text,
        ["phases"] = Form.ListOf(PhaseSection.Keys),
        ["tiers"] = Form.ListOf(LadderSection.TierKeys),
        ["published_reduction"] = Form.ByName(Form.Number(-1e4, 100)),
    };

    private readonly OrderedDictionary<string, PhaseSection[]> policies = new() { [Policy.None.Name] = [] };
    private readonly Dictionary<string, (string Source, double Percent)[]> published = [];
    private readonly Dictionary<string, LadderSection> ladders = [];

    public PoliciesSection(Setting? list, Horizon horizon, StudyPaths paths)
    {
        foreach (var table in list?.Tables() ?? [])
        {
            var section = table.Section(Keys);
            var name = section.Require("name", "\"closure\"");
            var ladder = ReadLadder(section, horizon, paths);
            var phases = (section["phases"]?.Tables() ?? []).Select(phase => PhaseSection.Read(phase, horizon, paths))
                .OrderBy(phase => phase.FirstDay).ToArray();
            if (!policies.TryAdd(name.Text(), [.. ladder?.Measures ?? phases]))
                throw name.Error($"is {Spelling.Quote(name.Text())}, which is taken", "Choose another name");
            if (ladder is not null) ladders[name.Text()] = ladder;
            published[name.Text()] =
                [.. section["published_reduction"]?.Entries().Select(entry => (entry.Key, entry.Value.Number(new Bounds(-1e4, 100)))) ?? []];
            foreach (var (earlier, later) in phases.Zip(phases.Skip(1)))
            {
                if (earlier.LastDay < later.FirstDay) continue;
                throw new InputException(
                    later.At,
                    $"phases of policy {Spelling.Quote(name.Text())} overlap: this one starts on day {later.FirstDay}, "
                    + $"and the one at {earlier.At} lasts to day {earlier.LastDay}",
                    "Both end days count, so start one at least a day after the other ends");
            }
        }
    }

    /// <summary>The other visits tables that phases name, in the order of the population's other weeks.</summary>
    public IReadOnlyList<TableSource> OtherVisits => [.. Rescheduled.Select(visits => visits.Table)];

    /// <summary>Equal for studies that name the same tables.</summary>
    public string OtherVisitsKey => string.Concat(Rescheduled.Select(visits => visits.Setting.ToJson().ToJsonString()));

    public int Count => policies.Count;

    /// <summary>Of the policies that have tiers.</summary>
    public IEnumerable<TriggerSetting> Triggers => ladders.Values.Select(ladder => ladder.Trigger);

    private IEnumerable<PhaseSection> Phases => policies.Values.SelectMany(phases => phases);

    private IEnumerable<(Setting Setting, TableSource Table)> Rescheduled =>
        Phases.Where(phase => phase.Visits is not null).Select(phase => phase.Visits!.Value);

    /// <summary>The name of the policy that a key means by its name, or by its number from 1.</summary>
    public string NameOf(string handle) =>
        !policies.ContainsKey(handle) && int.TryParse(handle, out var number) && number > 0 && number < Count ? policies.GetAt(number).Key : handle;

    /// <summary>The position, in what <see cref="Bind"/> returns, of a policy that the user asks for.</summary>
    public int Find(string name, Location askedAt) => policies.IndexOf(name) is >= 0 and var index
        ? index
        : throw new InputException(askedAt, $"the study has no policy {Spelling.Quote(name)}", Spelling.Suggest(name, policies.Keys));

    public bool HasTiers(int policy) => ladders.ContainsKey(policies.GetAt(policy).Key);

    /// <summary>A setting of the policy that only agents who test can honour.</summary>
    public Setting? TestingMeasure(int policy) => FirstThatNeeds(DialNeeds.Agents, policies.GetAt(policy).Value);

    /// <summary>Wherever a phase of any policy sets the dial.</summary>
    public IEnumerable<Setting> SettingsOf(Dial dial) =>
        Phases.SelectMany(phase => phase.Dials).Where(entry => entry.Dial == dial).Select(entry => entry.Setting);

    /// <summary>The reductions of R that others have published for the policy, in percent.</summary>
    public IReadOnlyList<(string Source, double Percent)> Published(string name) => published.GetValueOrDefault(name, []);

    public void RequireNoTestingMeasure(string remedy)
    {
        if (FirstThatNeeds(DialNeeds.Testing, Phases) is { } setting) throw setting.Error("needs people who test", remedy);
    }

    public Policy[] Bind(BindingContext context)
    {
        var weeks = new Queue<IReadOnlyList<Schedule>>(context.Population.OtherWeeks);
        return
        [
            .. policies.Select((policy, position) => ladders.TryGetValue(policy.Key, out var ladder)
                ? new Policy(policy.Key, ladder.Bind(PhasesOf)) { Position = position }
                : new Policy(policy.Key, policy.Value.SelectMany(PhasesOf)) { Position = position }),
        ];

        IEnumerable<Phase> PhasesOf(PhaseSection phase) => phase.Bind(context, phase.Visits is null ? null : weeks.Dequeue());
    }

    private static LadderSection? ReadLadder(Section policy, Horizon horizon, StudyPaths paths)
    {
        if (policy["tiers"] is not { } tiers)
        {
            return LadderSection.PolicyKeys.Names.Select(key => policy[key]).FirstOrDefault(setting => setting is not null) is { } idle
                ? throw idle.Error("belongs to a policy with tiers", "Add [[policies.tiers]], or move the days under [[policies.phases]]")
                : null;
        }
        return policy["phases"] is null
            ? new LadderSection(policy, tiers, horizon, paths)
            : throw tiers.Error("and phases are both given", "Keep one: phases follow the calendar, and tiers the epidemic");
    }

    private static Setting? FirstThatNeeds(DialNeeds needs, IEnumerable<PhaseSection> phases) =>
        phases.SelectMany(phase => phase.Dials).FirstOrDefault(entry => entry.Dial.Needs.HasFlag(needs)).Setting;
}
