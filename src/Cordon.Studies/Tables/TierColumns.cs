using Cordon.Formats.Tables;
using Cordon.Models.Policies;
using Cordon.Studies.Sections;
using Cordon.Studies.Settings;

namespace Cordon.Studies.Tables;

/// <summary>The columns that a table of policies has if their phases are tiers.</summary>
internal static class TierColumns
{
    /// <summary>Of one tier, after its prefix.</summary>
    public static readonly string[] OfTier = [LadderSection.Enter, LadderSection.Leave, LadderSection.ShortestDays];

    /// <summary>Of the whole policy.</summary>
    public static string[] OfTrigger => [.. TriggerSetting.Keys.Names];

    public static void Write(CsvWriter table, Trigger trigger) =>
        table.Text(Setting.Word(trigger.Signal)).Number(trigger.DelayDays).Number(trigger.ReviewDays);

    public static void Write(CsvWriter table, Tier tier) => table.Number(tier.Enter).Number(tier.Leave).Number(tier.ShortestDays);

    public static bool AreIn(TableReader table) => table.Find(TriggerSetting.SignalKey) != TableReader.Absent;

    /// <summary>The ladder in the table's current row.</summary>
    public static Ladder Read(TableReader table, IReadOnlyList<Phase> measures)
    {
        var named = new Setting(TriggerSetting.SignalKey, table.Here, table[table.Require(TriggerSetting.SignalKey)].ToString());
        var (delay, review) = (Whole(TriggerSetting.DelayKey, 1), Whole(TriggerSetting.ReviewKey, 1));
        Tier[] tiers = [.. measures.Select((phase, number) => TierOf(PhaseColumns.Prefix(number), phase))];
        if (tiers.Any(tier => tier.Leave > tier.Enter) || tiers.Zip(tiers.Skip(1)).Any(pair => pair.First.Enter >= pair.Second.Enter))
            throw table.Error("the tiers are out of order", "Make each `enter` higher than the one before, and no `leave` higher than its own");
        return new Ladder(new Trigger(named.Choice<Signal>(), delay, review, measures[0].FirstDay, measures[0].LastDay), tiers);

        Tier TierOf(string prefix, Phase phase) => new(
            table.Number(table.Require(prefix + LadderSection.Enter)),
            table.Number(table.Require(prefix + LadderSection.Leave)),
            Whole(prefix + LadderSection.ShortestDays, 0),
            [phase]);

        int Whole(string column, int least) => table.Whole(table.Require(column)) is var days && days >= least && days <= Study.MostDays
            ? (int)days
            : throw table.Error(table.Require(column), "is out of range", $"Give a whole number from {least} to {Study.MostDays}");
    }
}
