using Cordon.Formats.Normalising;
using Cordon.Models;
using Cordon.Models.People;

namespace Cordon.Formats.Matsim;

/// <summary>Streams the persons of a MATSim population of version 4, 5 or 6, each with the selected plan.</summary>
/// <param name="attributes">Says which attributes are wanted; null for none.</param>
internal sealed class PlansFile(string path, RawAttributes? attributes) : IDisposable
{
    private char[] texts = new char[1 << 14];
    private int kept;
    private bool hasStarted, hasMore;

    public XmlFile Xml { get; } = XmlFile.Open(path);

    /// <summary>Like all the person's texts, it holds until the next person.</summary>
    public ReadOnlyMemory<char> Id { get; private set; }

    /// <summary>Where the person begins.</summary>
    public Location At { get; private set; }

    public List<(AttributeBuilder Column, ReadOnlyMemory<char> Value)> Attributes { get; } = [];

    public List<PlanActivity> Plan { get; } = [];

    /// <summary>The population's own attribute "scale", which MATSim sets when it samples; null without it.</summary>
    public string? Scale { get; private set; }

    public bool NextPerson()
    {
        if (!hasStarted)
        {
            Xml.RequireRoot("MATSim population", "population", "plans");
            (hasStarted, hasMore) = (true, Xml.NextElement());
        }

        for (; hasMore && !(Xml.Depth == 1 && Xml.Name is "person"); hasMore = Xml.NextElement())
        {
            if (Xml.Name is "attribute" && Xml["name"] is "scale") Scale = Xml.Text().ToString();
        }

        if (!hasMore) return false;
        kept = 0;
        (Id, At) = (Keep(Xml.Require("id")), Xml.Here);
        Attributes.Clear();
        Plan.Clear();
        for (var i = 0; i < Xml.AttributeCount; i++)
        {
            if (Xml.NameAt(i) is not "id" && attributes?.Column(Xml.NameAt(i)) is { } column) Attributes.Add((column, Keep(Xml.ValueAt(i).Trim())));
        }

        ReadChildren();
        return true;
    }

    public void Dispose() => Xml.Dispose();

    private void ReadChildren()
    {
        var (inAttributes, inPlan, plans, travel, departure) = (false, false, 0, double.NaN, double.NaN);
        while ((hasMore = Xml.NextElement()) && Xml.Depth > 1)
        {
            if (Xml.Depth == 2)
            {
                // The last selected plan wins, and the first if none is selected.
                (inAttributes, inPlan) = (Xml.Name is "attributes", Xml.Name is "plan" && (plans++ == 0 || Xml["selected"] is "yes"));
                (travel, departure) = (double.NaN, double.NaN);
                if (inPlan) Plan.Clear();
                continue;
            }

            switch (Xml.Name)
            {
                case "attribute" when inAttributes && attributes?.Column(Xml.Require("name")) is { } column:
                    Attributes.Add((column, Keep(Xml.Text())));
                    break;
                case "activity" or "act" when inPlan && Xml.Depth == 3:
                    // Transfer points are no visits, and a trip has a few.
                    if (Plan.Count > 10 * ReadingRules.MostVisitsPerPerson) throw Diary.TooManyVisits(Id.Span, At);
                    Plan.Add(ReadActivity(travel, departure));
                    (travel, departure) = (double.NaN, double.NaN);
                    break;
                case "leg" when inPlan:
                    (travel, departure) = (Xml.Time("trav_time"), attributes is null ? Xml.Time("dep_time") : double.NaN);
                    break;
                case "route" when inPlan && double.IsNaN(travel):
                    travel = Xml.Time("trav_time");
                    break;
            }
        }
    }

    private PlanActivity ReadActivity(double travel, double departure)
    {
        var type = Xml.Require("type");
        var (end, duration) = (Xml.Time("end_time"), Xml.Time(Xml["dur"].IsEmpty ? "max_dur" : "dur"));
        return new PlanActivity(Keep(type), Keep(Xml["facility"]), Keep(Xml["link"]), Xml.Point(), travel, departure, end, duration);
    }

    // A full buffer is left to the texts that point into it.
    private ReadOnlyMemory<char> Keep(ReadOnlySpan<char> text)
    {
        if (kept + text.Length > texts.Length) (texts, kept) = (new char[Math.Max(texts.Length, text.Length)], 0);
        text.CopyTo(texts.AsSpan(kept));
        kept += text.Length;
        return texts.AsMemory(kept - text.Length, text.Length);
    }
}
