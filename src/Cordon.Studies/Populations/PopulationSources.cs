using Cordon.Studies.Settings;

namespace Cordon.Studies.Populations;

/// <summary>Picks the source that a [population] table describes.</summary>
internal static class PopulationSources
{
    public static readonly KeyTable SampleKeys = new()
    {
        ["pool"] = Form.Whole(0, 1_000_000),
        ["sample_rate"] = Form.Number(1e-6, 1),
    };

    public static IPopulationSource From(Section section, StudyPaths paths, int studyFormat)
    {
        var made = section[RecipeSource.File] ?? section[RecipeSource.Region];
        var (own, other) = made is null ? (FileSource.Keys, RecipeSource.Keys) : (RecipeSource.Keys, FileSource.Keys);
        foreach (var key in other.Names.Except(own.Names))
        {
            if (section[key] is not { } stray) continue;
            throw made is null
                ? stray.Error("overrides a recipe, and the study names none", "Add population.recipe, or remove it")
                : stray.Error($"does not go with {made.Key}", "Remove one of them");
        }

        return made is null ? new FileSource(section, paths) : new RecipeSource(section, paths, studyFormat);
    }
}
