using Cordon.Models.Numerics;
using Cordon.Models.Runs;

namespace Cordon.Models.Agents.Events;

/// <summary>
/// An attempt infects whoever it reaches, if they are susceptible. At least one in a step has chance 1 − exp(−transmission · y).
/// </summary>
internal sealed class Transmission(RunState state, Illness illness) : IEncounterEffect
{
    private readonly int[] byGeneration = new int[byte.MaxValue + 1];

    public ReadOnlySpan<int> InfectionsByGeneration => byGeneration;

    public void Reset() => Array.Clear(byGeneration);

    public void Meet(in Spell source, int other, int place, ref RandomStream draws)
    {
        if (state.Has(other, Status.Infected)) return;
        var generation = byte.CreateSaturating(source.Generation + 1);
        illness.Infect(other, state.Step + 1, generation);
        byGeneration[generation]++;
        state.Count(other, Series.Infections);
        if (place == state.Model.Population.HomeOf(other)) state.Count(other, Series.InfectionsAtHome);
    }
}
