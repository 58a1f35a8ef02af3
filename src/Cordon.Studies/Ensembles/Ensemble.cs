using Cordon.Models.Runs;

namespace Cordon.Studies.Ensembles;

/// <summary>The measures of a fit's last week in one activity.</summary>
/// <param name="Attendance">By group.</param>
internal sealed record ActivityNow(double[] Attendance, double Transmission);

/// <summary>One draw of the parameters, with the state that goes with it.</summary>
/// <param name="Transmission">Today's factor on it; without schedules, R itself.</param>
/// <param name="Levels">For each observed series, by the lowest age of a class: today's reports for each event of the study's disease.</param>
/// <param name="ExpectedInfections">On each of the next days, if the last week's measures go on.</param>
/// <param name="Infections">By strain, group and period.</param>
/// <param name="Worths">By strain and group.</param>
internal sealed record Member(
    double Transmission,
    Dictionary<string, Dictionary<int, double>> Levels,
    double[] ExpectedInfections,
    double[] EverInfected,
    double[][][] Infections,
    Worth[][] Worths);

/// <summary>What a drifting fit knows of today. Its first member is the most likely one, and the others are drawn around that.</summary>
/// <param name="Date">The day after the last one seen.</param>
/// <param name="PeriodDays">The periods of the past, from the latest back.</param>
internal sealed record Ensemble(
    int Format, DateOnly Date, string[] Groups, string[] Strains, int[] PeriodDays, Dictionary<string, ActivityNow> AsNow, Member[] Members);
