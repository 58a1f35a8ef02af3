using Cordon.Models.People;
using Cordon.Models.Runs;
using Cordon.Studies.Recipes;
using Cordon.Studies.Settings;

namespace Cordon.Studies.Populations;

/// <summary>People who are synthesised: from a recipe's tables, or for the built-in region.</summary>
internal sealed class RecipeSource : IPopulationSource
{
    public const string File = "recipe", Region = "region";

    public static readonly KeyTable Keys = new(Recipe.Keys) { [File] = Form.Text, [Region] = Form.OneOf("demo") };

    public RecipeSource(Section section, StudyPaths paths, int studyFormat)
    {
        if (section[File] is not null && section[Region] is { } both)
            throw both.Error($"does not go with population.{File}", "Remove one of them");
        section[Region]?.Pick(["demo"], "region");
        Recipe = Recipe.InStudy(section[File], section, paths, studyFormat);
    }

    public Recipe Recipe { get; }

    /// <summary>Null until the population is loaded.</summary>
    public Synthesized? Made { get; private set; }

    public Population Load(BatchRunner runner, IStudyLog log) => (Made ??= Recipe.Synthesize(runner, log)).Population;
}
