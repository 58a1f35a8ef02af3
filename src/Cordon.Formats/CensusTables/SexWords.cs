using System.Text.RegularExpressions;
using Cordon.Models.Synthesis;

namespace Cordon.Formats.CensusTables;

/// <summary>An age table's words for the sexes, in a column of their own or in its headers.</summary>
/// <param name="given">The recipe's; null for the usual ones.</param>
internal sealed partial class SexWords(IReadOnlyDictionary<string, Sex>? given)
{
    private const string Female =
        "f female females women frau frauen weiblich femme femmes mujer mujeres femmina femmine donne vrouw vrouwen mulheres";
    private const string Male = "m male males men mann männer männlich homme hommes hombre hombres maschio maschi uomini mannen homens";

    private readonly Dictionary<string, Sex> words = new(
        given ?? Female.Split(' ').Select(word => KeyValuePair.Create(word, Sex.Female))
            .Concat(Male.Split(' ').Select(word => KeyValuePair.Create(word, Sex.Male))),
        StringComparer.OrdinalIgnoreCase);

    public Sex? Of(string word) => words.TryGetValue(word, out var sex) ? sex : null;

    /// <summary>By a word of a header such as "Female 5-9" or m_5_9.</summary>
    public Sex? In(string header) => Word().Matches(header).Select(word => Of(word.Value)).FirstOrDefault(sex => sex is not null);

    [GeneratedRegex(@"\p{L}+")]
    private static partial Regex Word();
}
