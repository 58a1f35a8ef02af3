using Cordon.Models;
using Cordon.Models.People;

namespace Cordon.Formats.Matsim;

/// <summary>One person of a plans file, with the selected plan.</summary>
internal sealed record PlansPerson(string Id, Location At)
{
    public Dictionary<string, string> Attributes { get; } = [];

    public List<PlanActivity> Plan { get; private set; } = [];

    /// <summary>Streams the persons of a version 6 file.</summary>
    public static IEnumerable<PlansPerson> ReadAll(string path)
    {
        using var xml = new XmlFile(path);
        xml.RequireRoot("population", "MATSim population of version 6");
        PlansPerson? person = null;
        var (section, plans, keep, travel) = ("", 0, false, double.NaN);
        while (xml.NextElement())
        {
            switch (xml.Depth, xml.Name)
            {
                case (1, var name):
                    if (person is not null) yield return person;
                    (person, plans) = (name == "person" ? new PlansPerson(xml.Require("id"), xml.Here) : null, 0);
                    break;
                case (2, var name) when person is not null:
                    // The last selected plan wins, and the first if none is selected.
                    (section, keep) = (name, name == "plan" && (plans++ == 0 || xml["selected"] == "yes"));
                    if (keep) person.Plan = [];
                    break;
                case (3, "attribute") when person is not null && section == "attributes":
                    person.Attributes[xml.Require("name")] = xml.Text();
                    break;
                case (3, "activity") when person is not null && keep:
                    var point = new Point(xml.Number("x"), xml.Number("y"));
                    person.Plan.Add(
                        new PlanActivity(
                            xml.Require("type"), xml["facility"], xml["link"], point, travel, xml.Time("end_time"), xml.Time("max_dur")));
                    travel = double.NaN;
                    break;
                case (3, "act"):
                    throw new InputException(xml.Here, "these plans are older than version 6", "Write them again with a current MATSim");
                case (3, "leg") when keep:
                case (4, "route") when keep && double.IsNaN(travel):
                    travel = xml.Time("trav_time");
                    break;
            }
        }

        if (person is not null) yield return person;
    }
}
