using Cordon.Models.People;
using Cordon.Studies.Settings;

namespace Cordon.Studies.Sections;

/// <summary>[areas]: where people live, for results by area. Without it the areas are the municipalities, if everyone has one.</summary>
internal sealed class AreasSection(Setting? table, StudyPaths paths)
{
    private const string Usual = "municipality";

    private readonly Setting? attribute = table?.Section("by").OrDefault("by", Usual);

    /// <summary>Where the section's files are found.</summary>
    public StudyPaths Paths { get; } = paths;

    public Groups? Bind(Population population)
    {
        if (attribute is not null) return attribute.Blame(() => Groups.ByValue(population, attribute.Text(), ""));
        var column = population.Persons.Find(Usual);
        return column is null || column.Codes.Contains(AttributeColumn.Missing) ? null : Groups.ByValue(population, Usual, "");
    }
}
