using Cordon.Models.People;

namespace Cordon.Formats;

/// <summary>A population as read, with what the user should know of the reading.</summary>
/// <param name="LeftOut">Persons of the input who are not in the population, by reason.</param>
internal sealed record LoadedPopulation(Population Population, IReadOnlyDictionary<string, int> LeftOut, IReadOnlyList<string> Warnings);
