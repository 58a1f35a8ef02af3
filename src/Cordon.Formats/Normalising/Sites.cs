using System.Runtime.InteropServices;
using Cordon.Models.People;

namespace Cordon.Formats.Normalising;

/// <summary>How exactly the files say where something happens.</summary>
internal enum SiteKind : byte { Facility, Coordinates, Link, Zone, Vehicle }

/// <summary>The locations that the files name. <see cref="Venues"/> makes places of them.</summary>
internal sealed class Sites
{
    public const int None = LabelIndex.Unknown;

    // A key is the kind and then the id, or the bits of the coordinates.
    private readonly LabelIndex keys = new();
    private readonly ChunkedList<Point> points = new();
    private char[] key = new char[64];

    public int Count => keys.Count;

    /// <summary>For what the files do not locate at all: the whole area as one zone.</summary>
    public int Anywhere => Of(SiteKind.Zone, "");

    /// <summary>The most exact site of those given; each may be empty.</summary>
    public int Best(ReadOnlySpan<char> facility, Point point, ReadOnlySpan<char> link, ReadOnlySpan<char> zone = default)
    {
        // MATSim makes these facilities from road links, so they are no buildings.
        if (facility.StartsWith("f_auto_"))
        {
            link = link.IsEmpty ? facility["f_auto_".Length..] : link;
            facility = [];
        }

        var site = facility is not ("" or "null") ? Of(SiteKind.Facility, facility)
            : point.IsKnown ? Of(SiteKind.Coordinates, MemoryMarshal.Cast<double, char>([point.X + 0.0, point.Y + 0.0]))
            : link is not ("" or "null") ? Of(SiteKind.Link, link)
            : Of(SiteKind.Zone, zone);
        if (point.IsKnown) points[site] = point;
        return site;
    }

    public int Of(SiteKind kind, ReadOnlySpan<char> id)
    {
        var site = keys.Intern(KeyOf(kind, id));
        if (site == points.Count) points.Add(Point.Unknown);
        return site;
    }

    /// <summary>Gives coordinates to a facility that is in use and has none.</summary>
    public void Locate(ReadOnlySpan<char> facility, Point point)
    {
        if (keys.Find(KeyOf(SiteKind.Facility, facility)) is var site and not None && !points[site].IsKnown) points[site] = point;
    }

    public SiteKind KindOf(int site) => (SiteKind)keys[site][0];

    public Point PointOf(int site) => points[site];

    public bool IsAnywhere(int site) => KindOf(site) == SiteKind.Zone && keys[site].Length == 1;

    public string NameOf(int site) => KindOf(site) switch
    {
        SiteKind.Facility => keys[site][1..].ToString(),
        SiteKind.Coordinates => $"{points[site].X} {points[site].Y}",
        SiteKind.Link => $"link {keys[site][1..]}",
        SiteKind.Vehicle => $"vehicle {keys[site][1..]}",
        _ => IsAnywhere(site) ? "anywhere" : $"zone {keys[site][1..]}",
    };

    private ReadOnlySpan<char> KeyOf(SiteKind kind, ReadOnlySpan<char> id)
    {
        if (id.Length >= key.Length) key = new char[2 * id.Length];
        key[0] = (char)kind;
        id.CopyTo(key.AsSpan(1));
        return key.AsSpan(0, id.Length + 1);
    }
}
