using Cordon.Models;
using Cordon.Models.Search.Noisy;
using Cordon.Studies.Settings;

namespace Cordon.Studies.Sections;

/// <summary>What chooses the policies that are worth a run on agents.</summary>
internal enum Screening
{
    /// <summary>The compartments' figures, corrected by a regression on the runs so far.</summary>
    Compartments,

    /// <summary>That regression alone.</summary>
    Regression,
    None,
}

/// <summary>The keys of [search] that say how runs of the agents are spent. All defaults are guesses.</summary>
internal sealed class SearchAgentsSection
{
    public const int DefaultEvaluations = 2000, LeastEvaluations = 20;

    private const int DefaultFinalists = 60, LeastDefaultRuns = 10, MostRuns = 100_000;

    public static readonly KeyTable RacingKeys = new()
    {
        ["screen"] = Form.Choice<Screening>(),
        ["round_runs"] = Form.Whole(8, 1 << 20),
        ["most_runs"] = Form.Whole(2, MostRuns),
    };

    public static readonly KeyTable Keys = new(RacingKeys)
    {
        ["finalists"] = Form.Whole(2, 100_000),
        ["fresh_runs"] = Form.Whole(2, MostRuns),
    };

    private readonly Section section;
    private readonly long budget;
    private readonly int? finalists, freshRuns, mostRuns;

    public SearchAgentsSection(Section section, Study study, long budget, bool races)
    {
        (this.section, this.budget) = (section, budget);
        (finalists, freshRuns) = (section.Count("finalists"), section.Count("fresh_runs"));
        if ((long)(finalists ?? 2) * (freshRuns ?? 2) > 0.75 * budget)
        {
            throw (section["finalists"] ?? section["fresh_runs"])!.Error(
                $"needs {(long)(finalists ?? 2) * (freshRuns ?? 2):N0} runs for the final front, over three quarters of search.evaluations",
                "Lower it, or raise search.evaluations");
        }

        if (!races) return;
        Screen = section.Choice("screen", HasCompartments(study) ? Screening.Compartments : Screening.Regression);
        Round = section.Count("round_runs", RacingSearch.DefaultRound);
        mostRuns = section.Count("most_runs");
    }

    public Screening Screen { get; } = Screening.None;

    public int Round { get; }

    /// <param name="usualRuns">agents.runs.</param>
    public int MostRunsOfPolicy(int usualRuns) => mostRuns ?? Math.Clamp(usualRuns, 8, 64);

    /// <summary>What is not given is sized so that the final front takes at most half of the budget.</summary>
    public Finals Finals(int usualRuns)
    {
        var runs = freshRuns ?? (int)Math.Clamp(budget / 2 / (finalists ?? 20), 2, Math.Max(LeastDefaultRuns, usualRuns));
        return new Finals(finalists ?? (int)Math.Clamp(budget / 2 / runs, 2, DefaultFinalists), runs);
    }

    /// <summary>How many policies the published search can try, each with so many runs.</summary>
    public long PoliciesWithin(long runs, int usualRuns) => runs / usualRuns is >= 2 and var policies
        ? policies
        : throw section["evaluations"]!.Error(
            $"leaves {runs:N0} runs for the search, and each policy takes {usualRuns:N0}", "Raise it, or lower agents.runs");

    private static bool HasCompartments(Study study)
    {
        try
        {
            study.Require(ModelKind.Compartments);
            return true;
        }
        catch (InputException)
        {
            return false;
        }
    }
}
