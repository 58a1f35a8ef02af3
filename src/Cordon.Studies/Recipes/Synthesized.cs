using Cordon.Formats.CensusTables;
using Cordon.Models.People;
using Cordon.Models.Synthesis;

namespace Cordon.Studies.Recipes;

/// <summary>What a recipe gave.</summary>
internal sealed record Synthesized(Population Population, SynthesisFit Fit, IReadOnlyList<UnmatchedKey> Unmatched);
