using System.Runtime.InteropServices;
using Cordon.Models.Diseases;

namespace Cordon.Models.Compartments;

/// <summary>A share of one cohort's people moves to another.</summary>
internal readonly record struct CohortMove(int From, int To, double Share);

/// <summary>
/// A few cohorts that stand for the recovered of every day. Someone who recovered between the days of two cohorts is shared between
/// them so that the mean protection stays exact. Recent cohorts lie close together and old ones far apart.
/// </summary>
internal sealed class RecoveryCohorts
{
    /// <summary>The cohort that the day's recovered join. It always has the protection of the first day.</summary>
    public const int Fresh = 0;

    private readonly double halfLife;
    private readonly List<CohortMove>[] moves;
    private readonly Efficacy[][] efficacies;

    // Oldest first.
    private readonly List<(int Cohort, int Day)> living = [];

    // Those of before day 0, youngest first. Each is a cohort's number less one.
    private readonly List<int> agesAtStart = [];

    /// <param name="pastDays">How long before day 0 people may have recovered.</param>
    public RecoveryCohorts(Protection protection, int days, int pastDays = 0)
    {
        halfLife = double.IsFinite(protection.HalfLife) ? protection.HalfLife : protection.SevereHalfLife;
        moves = [.. Enumerable.Range(0, days).Select(_ => new List<CohortMove>())];
        efficacies = new Efficacy[days][];

        // The least protected are infected first, which matters most where protection starts near 1.
        var spacing = Math.Min(protection.HalfLife * Math.Clamp(1 - protection.AtFirst.Infection, 1.0 / 32, 1.0 / 4), protection.SevereHalfLife / 4);
        if (double.IsFinite(spacing) && pastDays > 0) AddPast(spacing, pastDays);
        for (var day = 0; day < days; day++)
        {
            if (double.IsFinite(spacing)) Age(day, spacing);
            efficacies[day] = new Efficacy[Count];
            efficacies[day][Fresh] = protection.AtFirst;
            foreach (var (cohort, recovered) in living) efficacies[day][cohort] = protection.After(day - recovered);
        }
    }

    /// <summary>The most that there are on any day.</summary>
    public int Count { get; private set; } = 1;

    /// <summary>As the day begins, in this order.</summary>
    public ReadOnlySpan<CohortMove> MovesOn(int day) => CollectionsMarshal.AsSpan(moves[day]);

    /// <summary>By cohort, as far as they are in use by that day.</summary>
    public Efficacy[] EfficaciesOn(int day) => efficacies[day];

    /// <summary>The two cohorts that share those who recovered so long before day 0, and the share of the older.</summary>
    public CohortMove Around(double daysAgo)
    {
        if (agesAtStart.Count == 0) return new(Fresh, Fresh, 0);
        var older = agesAtStart.FindIndex(age => age >= daysAgo);
        var youngerAge = older == 0 ? 0 : agesAtStart[older - 1];
        return new(older, older + 1, ShareOfOlder(daysAgo - youngerAge, agesAtStart[older] - youngerAge));
    }

    private void AddPast(double spacing, int pastDays)
    {
        for (var age = Math.Max(2, (int)spacing / 2); agesAtStart.LastOrDefault() < pastDays; age *= 2)
        {
            agesAtStart.Add(age);
            living.Insert(0, (Count++, -age));
        }
    }

    private void Age(int day, double spacing)
    {
        if (living is [.., var youngest]) moves[day].Add(new(Fresh, youngest.Cohort, ShareOfOlder(1, day - youngest.Day)));
        if (living.Count > 0 && day - living[^1].Day < spacing) return;

        for (var middle = living.Count - 2; middle > 0; middle--)
        {
            var (older, own, younger) = (living[middle - 1], living[middle], living[middle + 1]);
            if (younger.Day - older.Day > day - younger.Day) continue;
            moves[day].Add(new(own.Cohort, older.Cohort, ShareOfOlder(younger.Day - own.Day, younger.Day - older.Day)));
            moves[day].Add(new(own.Cohort, younger.Cohort, 1));
            living.RemoveAt(middle);
        }

        var free = Enumerable.Range(Fresh + 1, Count).First(cohort => !living.Exists(other => other.Cohort == cohort));
        Count = Math.Max(Count, free + 1);
        living.Add((free, day));
        moves[day].Add(new(Fresh, free, 1));
    }

    // Both are counted in days before the younger of the two cohorts.
    private double ShareOfOlder(double own, int older) => (1 - Math.Pow(2, -own / halfLife)) / (1 - Math.Pow(2, -older / halfLife));
}
