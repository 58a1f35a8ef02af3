using Cordon.Studies.Settings;

namespace Cordon.Studies.Populations;

/// <summary>Picks the source that a [population] table describes.</summary>
internal static class PopulationSources
{
    public static string[] Keys => FileSource.Keys;

    public static IPopulationSource From(Section section, StudyPaths paths) => new FileSource(section, paths);
}
