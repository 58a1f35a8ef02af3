using Cordon.Models.Numerics;

namespace Cordon.Models.Policies;

/// <summary>
/// Many policies with the same number of phases, stored so that one setting of neighbouring policies fills a SIMD vector.
/// It is filled again and again, and allocates nothing once made.
/// </summary>
internal sealed class PolicyBatch
{
    // A multiple of every vector width, so that a kernel may read whole vectors past Count.
    private const int Padding = 16;

    private readonly double[] theta, firstDays, lastDays, settings;
    private readonly int stride;

    public PolicyBatch(int capacity, int phases, int activities, int groups)
    {
        (Phases, Activities, Groups) = (phases, activities, groups);
        stride = (capacity + Padding - 1) / Padding * Padding;
        (firstDays, lastDays) = (new double[phases * stride], new double[phases * stride]);
        theta = new double[phases * activities * groups * stride];
        Array.Fill(theta, 1);
        settings = new double[phases * Dial.All.Count * stride];
        Array.Fill(settings, double.NaN);
    }

    public int Count { get; set; }

    /// <summary>Null for calendars.</summary>
    public LadderBatch? Ladders { get; private set; }

    public int Phases { get; }

    public int Activities { get; }

    public int Groups { get; }

    /// <summary>One θ of every policy; <paramref name="cell"/> is activity · groups + group.</summary>
    public Span<double> Theta(int phase, int cell) => theta.AsSpan((phase * Activities * Groups + cell) * stride, stride);

    public Span<double> FirstDays(int phase) => firstDays.AsSpan(phase * stride, stride);

    public Span<double> LastDays(int phase) => lastDays.AsSpan(phase * stride, stride);

    /// <summary>One dial of every policy; NaN where the phase does not set it.</summary>
    public Span<double> Setting(int phase, Dial dial) => settings.AsSpan((phase * Dial.All.Count + dial.Index) * stride, stride);

    /// <summary>Whether any of the policies in the lanes from <paramref name="first"/> on may have another than the usual regime.</summary>
    public bool HasRegimes<T>(int phase, int first)
        where T : unmanaged, ILanes<T>
    {
        return IsSet(Dial.Masks) || IsSet(Dial.ClosingHour) || IsSet(Dial.LargestGathering);

        bool IsSet(Dial dial) => T.AnyAbove(T.Load(Setting(phase, dial)[first..]), -1);
    }

    public Regime RegimeOf(int phase, int index)
    {
        return new(Value(Dial.ClosingHour), Value(Dial.LargestGathering), Value(Dial.Masks) != 0);

        double Value(Dial dial) => Setting(phase, dial)[index] is var value && double.IsNaN(value) ? dial.Off!.Value : value;
    }

    /// <summary>Makes the phases of every policy its tiers.</summary>
    public void Follow(Trigger trigger, int shortestDays)
    {
        Ladders = new LadderBatch(trigger, shortestDays, Phases, stride);
        Array.Fill(firstDays, trigger.FirstDay);
        Array.Fill(lastDays, trigger.LastDay);
    }

    public Policy ToPolicy(int index, string name)
    {
        var phases = Enumerable.Range(0, Phases).Select(phase => ToPhase(index, phase));
        return Ladders is null ? new(name, phases) : new(name, Ladders.ToLadder(index, [.. phases]));
    }

    private Phase ToPhase(int index, int number)
    {
        var attendance = new Attendance(Activities, Groups, (activity, group) => Theta(number, activity * Groups + group)[index]);
        var phase = new Phase((int)FirstDays(number)[index], (int)LastDays(number)[index], attendance);
        foreach (var dial in Dial.All)
        {
            var value = Setting(number, dial)[index];
            if (!double.IsNaN(value)) phase = dial.Set(phase, value);
        }

        return phase;
    }
}
