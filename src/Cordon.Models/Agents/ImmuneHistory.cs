using Cordon.Models.Diseases;
using Cordon.Models.Measures;
using Cordon.Models.Numerics;
using Cordon.Models.People;

namespace Cordon.Models.Agents;

/// <summary>Each agent's past infections and doses. Protection is worked out from them when it is asked for, so waning costs no events.</summary>
internal sealed class ImmuneHistory(AgentModel model)
{
    private const short NeverInfected = short.MinValue;

    private readonly int strains = model.Strains.Length;
    private readonly double[] escapes = Array.ConvertAll(model.Strains, strain => strain.Escape);
    private readonly Efficacy[] afterRecovery = model.AfterRecovery;

    // For each person side by side: the count of infections, then the last day of recovery from each strain.
    private readonly short[] records = LargePages.NewArray<short>(model.Disease.Reinfects ? model.Population.Count * (1 + model.Strains.Length) : 0);

    /// <summary>Set by the vaccination, if there is one.</summary>
    public Rollout? Doses { get; set; }

    public void Reset()
    {
        Array.Fill(records, NeverInfected);
        for (var count = 0; count < records.Length; count += 1 + strains) records[count] = 0;
    }

    /// <summary>Says that a person's protection will be asked for soon.</summary>
    public void Expect(int person)
    {
        if (records.Length > 0) Cache.Fetch(records[person * (1 + strains)]);
        Doses?.Expect(person);
    }

    /// <summary>The strongest protection of someone who is not infected now.</summary>
    public Efficacy Against(int strain, int person, int day)
    {
        var strongest = Doses is null ? default : model.Spec.Campaigns!.EfficacyOn(day, Doses.DoseDaysOf(person)).Evaded(escapes[strain]);
        if (EarlierInfections(person) == 0) return strongest;
        var recoveries = records.AsSpan(person * (1 + strains) + 1, strains);
        for (var earlier = 0; earlier < recoveries.Length; earlier++)
        {
            if (recoveries[earlier] == NeverInfected) continue;
            strongest = strongest.Or(afterRecovery[day - recoveries[earlier]].Evaded(earlier == strain ? 0 : escapes[strain]));
        }

        return strongest;
    }

    /// <summary>The part of <see cref="Against"/> that every attempt asks for.</summary>
    public double AgainstInfection(int strain, int person, int day)
    {
        var strongest = Doses is null ? 0 : model.Spec.Campaigns!.EfficacyOn(day, Doses.DoseDaysOf(person)).Evaded(escapes[strain]).Infection;
        for (var earlier = 0; earlier < strains && records.Length > 0; earlier++)
        {
            var recovery = records[person * (1 + strains) + 1 + earlier];

            // It is a toss-up, so it takes no branch.
            var wasInfected = Functions.Indicator(recovery != NeverInfected);
            var own = afterRecovery[wasInfected * (day - recovery)].Evaded(earlier == strain ? 0 : escapes[strain]).Infection;
            strongest = double.MaxNative(strongest, wasInfected * own);
        }

        return strongest;
    }

    public byte EarlierInfections(int person) => records.Length == 0 ? (byte)0 : (byte)records[person * (1 + strains)];

    public void Add(int person, in Course course)
    {
        if (records.Length == 0) return;
        var own = records.AsSpan(person * (1 + strains), 1 + strains);
        own[0] = (short)(course.Earlier % byte.MaxValue + 1);
        own[1 + course.Strain] = short.CreateSaturating(course.Recovery / Clock.SlotsPerDay);
    }
}
