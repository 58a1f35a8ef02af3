using Cordon.Models;
using Cordon.Models.People;
using Cordon.Models.Policies;
using Cordon.Studies.Settings;

namespace Cordon.Studies.Sections;

/// <summary>[[policies]]: the study's named policies.</summary>
internal sealed class PoliciesSection
{
    private readonly OrderedDictionary<string, PhaseSection[]> policies = new() { [Policy.None.Name] = [] };

    public PoliciesSection(Setting? list, Horizon horizon)
    {
        foreach (var table in Tables(list))
        {
            var section = table.Section("name", "phases");
            var name = section.Require("name", "\"closure\"");
            var phases = Tables(section["phases"]).Select(phase => new PhaseSection(phase, horizon)).OrderBy(phase => phase.FirstDay)
                .ToArray();
            if (!policies.TryAdd(name.Text(), phases))
                throw name.Error($"is {Spelling.Quote(name.Text())}, which is taken", "Choose another name");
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

    /// <summary>The position, in what <see cref="Bind"/> returns, of a policy that the user asks for.</summary>
    public int Find(string name, Location askedAt) => policies.IndexOf(name) is >= 0 and var index
        ? index
        : throw new InputException(askedAt, $"the study has no policy {Spelling.Quote(name)}", Spelling.Suggest(name, policies.Keys));

    public Policy[] Bind(Population population, Groups groups, IStudyLog log) =>
        [.. policies.Select(policy => new Policy(policy.Key, policy.Value.Select(phase => phase.Bind(population, groups, log))))];

    private static IReadOnlyList<Setting> Tables(Setting? list) => list is { IsTable: true }
        ? throw list.Error("is one table, and should be a list of them", $"Write [[{list.Key}]] with double brackets")
        : list?.Items() ?? [];
}
