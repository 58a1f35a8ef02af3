using Cordon.Models;
using Cordon.Models.People;

namespace Cordon.Formats.CensusTables;

/// <summary>A class as a table names it, with all that the table counts in it.</summary>
/// <param name="Where">How a message points to it.</param>
internal sealed record NamedClass(string Name, ClassCell Cell, Location At, string Where)
{
    /// <summary>Null if no row has a count.</summary>
    public double? Sum { get; private set; }

    public Band Band => Cell.Class;

    public void Add(double? count) => Sum = count is null ? Sum : (Sum ?? 0) + count;

    public NamedClass As(Band band) => this with { Cell = Cell with { Class = band } };

    public bool Overlaps(NamedClass other) => Band.Overlaps(other.Band) && (Cell.Sex is null || other.Cell.Sex is null || Cell.Sex == other.Cell.Sex);
}

/// <summary>Chooses the classes of a table that count everyone once: the finest, with an open one at the top.</summary>
internal sealed class ClassSet
{
    // Offices round or blur each count, so parts miss their sum by a little.
    private const double SumTolerance = 0.02;

    // From this age on, a last single year that does not fall is a heap; from the next, few live and it is not worth a guess.
    private const int OldAge = 60, RareAge = 100;

    /// <param name="areListed">Whether the recipe says what each class is.</param>
    public ClassSet(List<NamedClass> found, string role, Band limits, bool areListed, CensusNotes notes)
    {
        var afterLast = found.Where(own => own.Sum is not null && !own.Band.IsOpen).Select(own => own.Band.To + 1).DefaultIfEmpty(0).Max();
        var all = found.ConvertAll(own => Within(own.Band == Unnumbered ? own.As(new Band(afterLast, Band.Open)) : own, limits));
        var counted = all.FindAll(own => own.Sum is not null);
        var kept = all.FindAll(own => own.Sum is null ? !counted.Exists(own.Overlaps) : !IsSum(own, counted, limits));
        foreach (var (i, own) in kept.Index())
        {
            if (kept.Take(i).FirstOrDefault(own.Overlaps) is not { } other) continue;
            throw new InputException(
                own.At, $"{own.Where} ({role} {own.Band}) overlaps {Spelling.Quote(other.Name)} ({other.Band})",
                "Correct the classes, or list the ones to use in the recipe under classes");
        }

        if (role == "age" && !areListed) kept = WithOpenTop(kept, notes);
        Kept = kept.ToDictionary(own => own.Name, own => own.Cell);
        PassedOver = [.. all.Select(own => own.Name).Except(Kept.Keys)];
    }

    /// <summary>Stands for an open class that begins after the last of the others.</summary>
    public static Band Unnumbered => new(Band.Open, Band.Open);

    /// <summary>By name.</summary>
    public Dictionary<string, ClassCell> Kept { get; }

    public HashSet<string> PassedOver { get; }

    private static NamedClass Within(NamedClass own, Band limits)
    {
        var band = own.Band with { From = own.Band.To >= limits.From ? Math.Max(own.Band.From, limits.From) : own.Band.From };
        return limits.Holds(band.From)
            ? own.As(band)
            : throw new InputException(own.At, $"{own.Where} is the class {band}, outside {limits}", "Correct it, or leave it out");
    }

    private static bool IsSum(NamedClass whole, List<NamedClass> all, Band limits)
    {
        var inside = all.FindAll(own => own.Cell.Sex == whole.Cell.Sex && own.Band != whole.Band && whole.Band.Covers(own.Band));
        if (whole.Band != new Band(limits.From, Band.Open) && !whole.Band.IsMadeOf(inside.Select(own => own.Band))) return false;
        var finest = inside.FindAll(part => !inside.Exists(other => other.Band != part.Band && part.Band.Covers(other.Band)));
        return finest.Count > 1 && Math.Abs(finest.Sum(part => part.Sum!.Value) - whole.Sum!.Value) <= SumTolerance * whole.Sum + finest.Count;
    }

    // A last class of one year holds everyone older if it follows a wider class, or has more people than the year before.
    private static List<NamedClass> WithOpenTop(List<NamedClass> kept, CensusNotes notes)
    {
        var classes = kept.GroupBy(own => own.Band).OrderBy(alike => alike.Key.From).ToArray();
        if (classes is not [.., var below, var top] || top.Key.From != top.Key.To || top.Key.From < OldAge) return kept;
        var (before, last) = (below.Sum(own => own.Sum ?? 0), top.Sum(own => own.Sum ?? 0));
        var margin = top.Key.From < RareAge ? 0.1 * before + Math.Sqrt(before) : 3 * Math.Sqrt(before + 1);
        if (below.Key.From == below.Key.To && last <= before + margin) return kept;
        var open = top.Key with { To = Band.Open };
        notes.Warn(
            $"{top.First().At}: {top.First().Where} is the last age and seems to hold everyone older, so it is read as the open class {open}. "
            + $"Name it {open}; or, if it is that one year, list the classes in the recipe.");
        return kept.ConvertAll(own => own.Band == top.Key ? own.As(open) : own);
    }
}
