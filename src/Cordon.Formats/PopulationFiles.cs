using Cordon.Formats.Files;
using Cordon.Formats.Matsim;
using Cordon.Formats.Plain;
using Cordon.Models;

namespace Cordon.Formats;

/// <summary>The files of one population, by their role, which is also their key in a study.</summary>
internal sealed class PopulationFiles(IReadOnlyDictionary<string, string> paths)
{
    public const string Persons = "persons", Visits = "visits", Places = "places";
    public const string Plans = "plans", Facilities = "facilities", Households = "households";

    public static readonly string[] PlainRoles = [Persons, Visits, Places];
    public static readonly string[] MatsimRoles = [Plans, Facilities, Households];

    public IReadOnlyDictionary<string, string> Paths { get; } = paths;

    /// <summary>Works out the files from a folder, or from one of them and its neighbours.</summary>
    public static PopulationFiles Discover(string path)
    {
        var isFolder = Directory.Exists(path);
        if (!isFolder && !File.Exists(path))
            throw new InputException(new Location(path), "there is no such file or folder", InputFiles.RemedyForMissing(path));

        var neighbours = Directory.GetFiles(isFolder ? path : Path.GetDirectoryName(Path.GetFullPath(path))!).Order(StringComparer.Ordinal)
            .OrderBy(file => file.Contains("experienced", StringComparison.OrdinalIgnoreCase));
        var found = new Dictionary<string, string>();
        foreach (var file in isFolder ? neighbours : neighbours.Prepend(path))
        {
            if (RoleOf(file) is { } role) found.TryAdd(role, file);
        }

        var roles = found.ContainsKey(Persons) && found.ContainsKey(Visits) && (isFolder || RoleOf(path) != Plans)
            ? PlainRoles
            : MatsimRoles;
        if (found.ContainsKey(roles[0]))
            return new PopulationFiles(roles.Where(found.ContainsKey).ToDictionary(role => role, role => found[role]));
        throw new InputException(
            new Location(path), "no population was found here", "Give a folder with persons.csv and visits.csv, or with MATSim plans");
    }

    public LoadedPopulation Read(CancellationToken cancellation) => Paths.TryGetValue(Plans, out var plans)
        ? new PlansReader(plans, Paths.GetValueOrDefault(Facilities), Paths.GetValueOrDefault(Households)).Read(cancellation)
        : new PlainReader(Paths[Persons], Paths[Visits], Paths.GetValueOrDefault(Places)).Read(cancellation);

    private static string? RoleOf(string file)
    {
        var name = Path.GetFileName(file).ToLowerInvariant();
        if (name.EndsWith(".gz", StringComparison.Ordinal)) name = name[..^3];
        if (!name.EndsWith(".xml", StringComparison.Ordinal)) return PlainRoles.FirstOrDefault(role => name == $"{role}.csv");
        using var xml = new XmlFile(file);
        return xml.Root switch { "population" or "plans" => Plans, "facilities" => Facilities, "households" => Households, _ => null };
    }
}
