using Cordon.Formats.Plain;
using Cordon.Formats.Tables;
using Cordon.Models;
using Cordon.Models.People;
using Cordon.Models.Runs;
using Cordon.Studies.Populations;
using Cordon.Studies.Settings;

namespace Cordon.Studies.Sections;

/// <summary>[population]: where the people come from, and what to do if they are a sample.</summary>
internal sealed class PopulationSection
{
    public static readonly KeyTable Keys = new(FileSource.Keys, RecipeSource.Keys, PopulationSources.SampleKeys)
    {
        ["people"] = Form.Number(1, 1e10),
    };

    private readonly IPopulationSource? source;
    private readonly Setting? people;
    private readonly int pool;

    public PopulationSection(Setting table, StudyPaths paths, int format)
    {
        var section = table.Section(Keys);
        people = section["people"];
        if (people is not null)
        {
            if (table.Entries().Values.FirstOrDefault(other => other != people) is { } idle)
                throw idle.Error($"and {people.Key} both describe the people", "Remove one of them");
            People = people.Number(new Bounds(1, 1e10));
            return;
        }

        pool = section.Count("pool", 0);
        source = PopulationSources.From(section, paths, format);
        SampleRate = section.Number("sample_rate", source is RecipeSource made ? made.Recipe.Share : 1);
    }

    /// <summary>The size of a well-mixed population; null if the people have schedules.</summary>
    public double? People { get; }

    /// <summary>The share of the real people that the population holds.</summary>
    public double SampleRate { get; } = 1;

    /// <summary>Null if the people are read from files.</summary>
    public RecipeSource? Recipe => source as RecipeSource;

    /// <param name="otherVisits">Tables that become the population's other weeks.</param>
    public Population Load(IReadOnlyList<TableSource> otherVisits, BatchRunner runner, IStudyLog log)
    {
        if (source is null)
            throw people!.Error("gives no schedules, which this needs", "Name a recipe or files of people, or use `cordon forecast`");
        var asRead = source.Load(runner, log);
        var population = pool > 0 ? Pooling.Pool(asRead, pool) : asRead;
        if (otherVisits.Count == 0) return population.AsSample(SampleRate);
        var rescheduling = new Rescheduling(asRead, population);
        foreach (var table in otherVisits)
        {
            var other = log.Track("Reading other visits", _ => PlainReader.ReadOtherVisits(table, rescheduling.Begin(), runner.Cancellation));
            foreach (var warning in other.Warnings) log.Warn(warning);
            InputException.Blame(new Location(table.Path), () => rescheduling.Add(other.Population));
        }

        return rescheduling.Finish().AsSample(SampleRate);
    }
}
