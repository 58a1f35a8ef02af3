using Cordon.Models.People;
using Cordon.Studies.Populations;

namespace Cordon.Cli.Terminal;

/// <summary>What `cordon inspect` prints for people.</summary>
internal sealed class InspectionText(TextWriter writer, Inspection inspection, PopulationSummary summary)
{
    private const int MostRows = 40;

    public void Write()
    {
        List("Files", [.. inspection.Used.Select(file => (file.Role, file.Path))]);
        List("Ignored", [.. inspection.Ignored.Select(file => (Path.GetFileName(file.Path), file.Reason))]);
        WritePersons();
        if (inspection.Loaded.HasSchedules) WriteActivities();
        var assumptions = inspection.Loaded.Findings.Assumptions;
        if (assumptions.Count > 0) writer.WriteLine("Assumptions");
        foreach (var assumption in assumptions)
            writer.WriteLine($"  - {Printable(assumption.Text)}{(assumption.Key is null ? "" : $" (population.{assumption.Key})")}");
    }

    private void WritePersons()
    {
        var (loaded, population) = (inspection.Loaded, summary.Population);
        List(
            "Population",
            [
                ("in the files", $"{population.Count + loaded.LeftOut.Values.Sum():N0} persons"),
                .. loaded.LeftOut.Select(reason => ("left out", $"{reason.Value:N0}: {reason.Key}")),
                ("kept", $"{population.Count:N0}, in {population.Households.Count:N0} households and {population.Places.Count:N0} places"),
                .. loaded.Findings.OtherAgents.Select(kind => ("not counted", $"{kind.Value:N0} {kind.Key}")),
                ("ages", Ages(population)),
                ("attributes", string.Join(", ", population.Persons.Columns.Select(column => column.Name).DefaultIfEmpty("none"))),
                ("sample rate", inspection.Sample is { } sample
                    ? $"{(sample.IsRecorded ? "" : "perhaps ")}{100 * sample.Rate:0.####} %, by {sample.Source}"
                    : "not recorded; if this is a sample, set population.sample_rate"),
            ]);
    }

    private void WriteActivities()
    {
        writer.WriteLine("Activities");
        Summary.WriteTable(
            writer,
            [
                ["", "visits", "hours a day", "places", "median size", "largest"],
                .. summary.Activities.Select(activity => new[]
                {
                    Printable(activity.Name), $"{activity.Visits:N0}", $"{activity.Hours:0.00}", $"{activity.PlaceSizes.Length:N0}",
                    $"{activity.MedianSize:N0}", $"{activity.LargestSize:N0}",
                }),
                ["on the way or outside", "", $"{Math.Max(0, 24 - summary.Activities.Sum(activity => activity.Hours)):0.00}", "", "", ""],
            ]);
        writer.WriteLine($"  Sizes are persons a day. {100 * summary.ShareAlone:0} % of the time away from home is spent alone (population.pool).\n");
        if (inspection.Files.IsPlain) return;

        var stems = summary.Types.GroupBy(type => (type.Stem, type.Category)).Select(stem => (
            Name: stem.Count() == 1 ? stem.First().Type : $"{stem.First().Type} and {stem.Count() - 1:N0} like it",
            stem.Key.Category,
            Count: stem.Sum(type => type.Count))).OrderByDescending(stem => stem.Count).ToArray();
        var width = stems.Max(stem => $"{stem.Count:N0}".Length);
        List("Raw types", [.. stems.Select(stem => (stem.Name, $"{$"{stem.Count:N0}".PadLeft(width)}   {stem.Category}"))]);
    }

    private static string Ages(Population population)
    {
        var column = population.Persons.Find(Population.AgeName);
        var ages = Enumerable.Range(0, population.Count).Select(person => column?.Number(person) ?? double.NaN).Where(double.IsFinite).ToArray();
        return ages.Length == 0
            ? "none"
            : $"{ages.Min():0} to {ages.Max():0}, mean {ages.Average():0.0}"
                + (ages.Length < population.Count ? $", for {ages.Length:N0} persons" : "");
    }

    private void List(string title, (string Name, string Text)[] rows)
    {
        if (rows.Length == 0) return;
        writer.WriteLine(title);
        var width = rows.Take(MostRows).Max(row => row.Name.Length);
        foreach (var (name, text) in rows.Take(MostRows)) writer.WriteLine(Printable($"  {name.PadRight(width)}   {text}"));
        if (rows.Length > MostRows) writer.WriteLine($"  and {rows.Length - MostRows:N0} more, which --json lists");
        writer.WriteLine();
    }

    // Names come from users' files, and must not steer the terminal.
    private static string Printable(string text) => string.Concat(text.Select(letter => char.IsControl(letter) ? ' ' : letter));
}
