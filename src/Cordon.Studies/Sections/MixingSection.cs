using Cordon.Models.Diseases;
using Cordon.Models.People;
using Cordon.Studies.Presets;
using Cordon.Studies.Settings;

namespace Cordon.Studies.Sections;

/// <summary>[mixing]: where people infect each other.</summary>
internal sealed class MixingSection
{
    // Shares that were rounded may add up to a little more than the whole.
    private const double MostInAll = 1.02;

    // Without an attack rate, the factors are the same at any R0.
    private const double AnyR0 = 1.5;

    public static readonly KeyTable Keys = new KeyTable()
    {
        ["household_attack_rate"] = Form.Share,
        ["shares"] = Form.ByName(Form.Share),
    }.OrOff();

    private readonly Setting? ownShares;

    public MixingSection(Setting table, DiseaseSection disease, Preset? preset)
    {
        var section = table.Section(Keys);
        Table = table;
        AttackRate = section["household_attack_rate"];
        ownShares = section["shares"] is { } given && !Preset.Gave(given) ? given : null;
        var presetR0 = preset?.Find("disease.r0")?.Number(Bounds.Any);
        var studyR0 = disease.R0 > 0 ? disease.R0 : null;
        var r0 = AttackRate is not null && !Preset.Gave(AttackRate) ? studyR0 ?? presetR0 : presetR0 ?? studyR0;
        if (r0 is null && AttackRate is not null && disease.R0 is null)
            throw AttackRate.Error("holds at some R0, and the study gives none", "Add disease.r0, or remove it");
        Targets = new MixingTargets(r0 ?? AnyR0)
        {
            HouseholdAttackRate = AttackRate?.Number(Bounds.Share),
            Shares = Read(ownShares),
            UsualShares = Read(section["shares"] is null ? null : preset?.Find("mixing.shares")),
        };
    }

    public Setting Table { get; }

    public Setting? AttackRate { get; }

    public MixingTargets Targets { get; }

    /// <summary>Refuses a name that is neither an activity of the population nor one that presets know, since it is likely misspelt.</summary>
    public void Check(Population population)
    {
        var known = population.Activities.Union(Preset.All.First().Find("mixing.shares")!.Entries().Keys).Append("other").Distinct().ToArray();
        foreach (var (name, share) in ownShares?.Entries() ?? []) share.Locate(name, known, "activity");
    }

    private static Dictionary<string, double> Read(Setting? table)
    {
        if (table?.Entries().GetValueOrDefault(Population.HomeName) is { } home)
            throw home.Error("is of contacts away from home", "Remove it; mixing.household_attack_rate says how much homes count");
        var shares = table?.Entries().ToDictionary(entry => entry.Key, entry => entry.Value.Number(Bounds.Share)) ?? [];
        return shares.Values.Sum() <= MostInAll
            ? shares
            : throw table!.Error(
                $"adds up to {shares.Values.Sum():G4}, more than the whole", "Make them add up to 1 or less; what they leave goes to the others");
    }
}
