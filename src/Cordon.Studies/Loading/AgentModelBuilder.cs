using Cordon.Models;
using Cordon.Models.Agents;
using Cordon.Models.Diseases;
using Cordon.Models.Mixing;
using Cordon.Models.Numerics;
using Cordon.Models.Runs;
using Cordon.Studies.Binding;
using Cordon.Studies.Sections;

namespace Cordon.Studies.Loading;

/// <summary>Builds the agents' model, with its mixing, scaled to the study's R0.</summary>
/// <param name="derived">Takes the values that are worked out.</param>
internal sealed class AgentModelBuilder(
    AgentsSection section, DiseaseSection disease, MixingSolver? mixing, BindingContext context, IDictionary<string, double> derived)
{
    public AgentModel Build(ModelSpec spec, AgentParameters parameters, RandomKey seed, BatchRunner runner)
    {
        spec = OfAgents(spec);
        var solved = mixing?.For(spec, parameters, runner);
        var scaled = ScaledToR0(spec, parameters with { Mixing = solved?.Factors }, solved, runner);
        double[] hazards = [.. spec.Disease.Variants.Select(variant => HazardOf(variant, spec, scaled, solved, runner))];
        var model = new AgentModel(spec, scaled with { VariantHazards = hazards }, seed);
        RequireBoundedHazard(model);
        WarnOfRoundedStart(spec);
        return model;
    }

    /// <summary>Agents for a disease near that of solved ones, with no run. See <see cref="TwinScaling"/>.</summary>
    public AgentModel Near(AgentModel solved, double[] twinBefore, double[] twinAfter, ModelSpec spec, AgentParameters parameters)
    {
        var (transmission, factors) = TwinScaling.Of(solved.Parameters, twinBefore, twinAfter);
        var hazards = spec.Disease.Variants.Select((variant, number) => VariantHazard.Near(
            solved.Parameters.VariantHazards![number], variant.Transmission / solved.Disease.Variants[number].Transmission));
        var scaled = parameters with { Transmission = transmission, Mixing = factors, VariantHazards = [.. hazards] };
        var model = new AgentModel(OfAgents(spec), scaled, solved.Seed);
        RequireBoundedHazard(model);
        return model;
    }

    /// <summary>With the agents' own latent time.</summary>
    public ModelSpec OfAgents(ModelSpec spec) => spec with { Disease = spec.Disease with { Latent = section.Latent } };

    private AgentParameters ScaledToR0(ModelSpec spec, AgentParameters parameters, SolvedMixing? solved, BatchRunner runner)
    {
        if (section.R0 is not { } r0) return parameters;
        if (section.TransmissionSetting is { } given)
            context.Log.Warn($"{given.At}: disease.r0 is given, and takes the place of agents.transmission.");

        // The mixing was solved at an R0, with nothing else multiplying.
        var isSolved = solved is not null && parameters.IsPlain && Math.Abs(solved.R0 - r0) <= 0.01 * r0;
        var guess = solved is { R0: > 0, Transmission: > 0 } ? solved.Transmission * r0 / solved.R0 : (double?)null;
        var transmission = isSolved ? solved!.Transmission : context.Cache.Get((spec.ForR0(), r0, solved), ["agents"], () => context.Log.Track(
            "Scaling agents to R0",
            _ => disease.R0Setting!.Blame(() => new TransmissionSearch(new AgentR0(spec, runner), parameters).For(r0, guess))));
        derived["agents.transmission"] = transmission;
        return parameters with { Transmission = transmission };
    }

    private double HazardOf(Variant variant, ModelSpec spec, AgentParameters parameters, SolvedMixing? solved, BatchRunner runner)
    {
        var own = (spec with { Disease = variant.Of(spec.Disease) }).ForR0();
        var key = (spec.ForR0(), own, variant.Transmission, parameters.Transmission, solved);
        var found = context.Cache.Get(key, ["agents"], () => context.Log.Track(
            $"Scaling the variant {Spelling.Quote(variant.Name)}", _ => VariantHazard.Of(variant, spec, parameters, section.R0, runner)));
        if (!found.IsReached)
        {
            context.Log.Warn(
                $"People meet so few others that agents cannot give the variant {Spelling.Quote(variant.Name)} {variant.Transmission} times the R0. "
                + $"It has {variant.Transmission} times the hazard, and so spreads more slowly than among groups.");
        }

        derived[$"agents.hazard_factor.{variant.Name}"] = found.Factor;
        return found.Factor;
    }

    private void RequireBoundedHazard(AgentModel model)
    {
        var hazard = model.HazardCeiling / model.Disease.Season.Highest;
        if (hazard <= AgentModel.HighestHazard * (1 + 1e-9)) return;
        throw section.HazardSetting.Error(
            $"gives somebody a hazard of {hazard:G3} in one step, and the most is {AgentModel.HighestHazard}",
            "Lower the transmission or the coefficients, and check the attributes' units");
    }

    private void WarnOfRoundedStart(ModelSpec spec)
    {
        var wanted = spec.Disease.InitialInfected;
        var inSample = (spec.Disease.InitialByGroup ?? [wanted]).Sum(count => Start.InSample(count, spec.Population));
        var seeded = inSample / spec.Population.SampleRate;
        if (Math.Abs(seeded - wanted) > 0.1 * wanted)
        {
            context.Log.Warn(
                $"Agents are whole people, so they start with {seeded:N0} infected in place of {wanted:N0}.");
        }
    }
}
