using Cordon.Models.People;

namespace Cordon.Formats.Matsim;

/// <summary>The files that go with MATSim plans.</summary>
internal static class SideFiles
{
    /// <summary>Each facility's coordinates.</summary>
    public static Dictionary<string, Point> ReadFacilities(string path, CancellationToken cancellation)
    {
        using var xml = new XmlFile(path);
        xml.RequireRoot("facilities", "MATSim facilities file");
        var points = new Dictionary<string, Point>();
        while (xml.NextElement())
        {
            cancellation.ThrowIfCancellationRequested();
            if (xml.Name == "facility") points[xml.Require("id")] = new Point(xml.Number("x"), xml.Number("y"));
        }

        return points;
    }

    /// <summary>Each person's household. The file may list people who are not in the plans.</summary>
    public static Dictionary<string, string> ReadHouseholds(string path, CancellationToken cancellation)
    {
        using var xml = new XmlFile(path);
        xml.RequireRoot("households", "MATSim households file");
        var households = new Dictionary<string, string>();
        var household = "";
        while (xml.NextElement())
        {
            cancellation.ThrowIfCancellationRequested();
            if (xml.Name == "household") household = xml.Require("id");
            else if (xml.Name == "personId") households[xml.Require("refId")] = household;
        }

        return households;
    }
}
