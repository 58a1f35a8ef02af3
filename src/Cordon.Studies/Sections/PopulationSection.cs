using Cordon.Models.People;
using Cordon.Models.Runs;
using Cordon.Studies.Populations;
using Cordon.Studies.Settings;

namespace Cordon.Studies.Sections;

/// <summary>[population]: where the people come from, and what to do if they are a sample.</summary>
internal sealed class PopulationSection
{
    private readonly IPopulationSource source;
    private readonly int pool;

    public PopulationSection(Setting table, StudyPaths paths)
    {
        var section = table.Section([.. PopulationSources.Keys, "pool", "sample_rate"]);
        pool = section.Count("pool", 0, 0, 1_000_000);
        SampleRate = section.Number("sample_rate", 1, new Bounds(1e-6, 1));
        source = PopulationSources.From(section, paths);
    }

    /// <summary>The share of the real people that the population holds.</summary>
    public double SampleRate { get; }

    public Population Load(BatchRunner runner, IStudyLog log)
    {
        var population = source.Load(runner, log);
        return pool > 0 ? Pooling.Pool(population, pool) : population;
    }
}
