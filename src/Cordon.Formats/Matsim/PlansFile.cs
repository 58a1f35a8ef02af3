using Cordon.Formats.Normalising;
using Cordon.Models;
using Cordon.Models.People;

namespace Cordon.Formats.Matsim;

/// <summary>Streams the persons of a MATSim population of version 4, 5 or 6, each with the selected plan.</summary>
/// <param name="attributes">Says which attributes are wanted; null for none.</param>
internal sealed class PlansFile(string path, RawAttributes? attributes) : IDisposable
{
    private bool hasStarted, hasMore;

    public XmlFile Xml { get; } = new(path);

    public string Id { get; private set; } = "";

    /// <summary>Where the person begins.</summary>
    public Location At { get; private set; }

    public List<(AttributeBuilder Column, string Value)> Attributes { get; } = [];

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

        for (; hasMore && (Xml.Depth, Xml.Name) != (1, "person"); hasMore = Xml.NextElement())
        {
            if (Xml.Name == "attribute" && Xml["name"] == "scale") Scale = Xml.Text();
        }

        if (!hasMore) return false;
        (Id, At) = (Xml.Require("id"), Xml.Here);
        Attributes.Clear();
        Plan.Clear();
        while (Xml.NextAttribute())
        {
            if (Xml.Name != "id" && attributes?.Column(Xml.Name) is { } column) Attributes.Add((column, Xml.Value));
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
            switch (Xml.Depth, Xml.Name)
            {
                case (2, var name):
                    // The last selected plan wins, and the first if none is selected.
                    (inAttributes, inPlan) = (name == "attributes", name == "plan" && (plans++ == 0 || Xml["selected"] == "yes"));
                    (travel, departure) = (double.NaN, double.NaN);
                    if (inPlan) Plan.Clear();
                    break;
                case (3, "attribute") when inAttributes && attributes?.Column(Xml.Require("name")) is { } column:
                    Attributes.Add((column, Xml.Text()));
                    break;
                case (3, "activity" or "act") when inPlan:
                    // Transfer points are no visits, and a trip has a few.
                    if (Plan.Count > 10 * ReadingRules.MostVisitsPerPerson) throw Diary.TooManyVisits(Id, At);
                    Plan.Add(ReadActivity(travel, departure));
                    (travel, departure) = (double.NaN, double.NaN);
                    break;
                case (3, "leg") when inPlan:
                    while (Xml.NextAttribute())
                    {
                        if (Xml.Name == "trav_time") travel = Xml.Time(Xml.Name, Xml.Value);
                        else if (Xml.Name == "dep_time" && attributes is null) departure = Xml.Time(Xml.Name, Xml.Value);
                    }

                    break;
                case (4, "route") when inPlan && double.IsNaN(travel):
                    travel = Xml.Time("trav_time");
                    break;
            }
        }
    }

    private PlanActivity ReadActivity(double travel, double departure)
    {
        string? type = null, facility = null, link = null, x = null, y = null;
        double end = double.NaN, duration = double.NaN;
        while (Xml.NextAttribute())
        {
            switch (Xml.Name)
            {
                case "type": type = Xml.Value; break;
                case "facility": facility = Xml.Value; break;
                case "link": link = Xml.Value; break;
                case "x": x = Xml.Value; break;
                case "y": y = Xml.Value; break;
                case "end_time": end = Xml.Time(Xml.Name, Xml.Value); break;
                case "max_dur" or "dur": duration = Xml.Time(Xml.Name, Xml.Value); break;
            }
        }

        if (string.IsNullOrWhiteSpace(type)) throw new InputException(Xml.Here, "this activity has no 'type'", "Add it");
        var point = type.EndsWith("interaction", StringComparison.Ordinal) ? Point.Unknown : Xml.Point(x, y);
        return new PlanActivity(type.Trim(), facility, link, point, travel, departure, end, duration);
    }
}
