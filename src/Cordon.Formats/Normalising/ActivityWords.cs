using System.Text.RegularExpressions;
using Cordon.Formats.Files;
using Cordon.Models.People;

namespace Cordon.Formats.Normalising;

/// <summary>The rules that sort free-text activity types into a few categories. docs/inputs.md lists them.</summary>
internal static partial class ActivityWords
{
    public const string Other = "other", Transit = "transit";

    /// <summary>Categories that are no visits: a point inside a trip, time beyond the border, and the mark of a freight agent.</summary>
    public const string Transfer = "transfer", Outside = "outside", Freight = "freight";

    /// <summary>A word that ends in * stands for all that begin so.</summary>
    public static readonly (string Category, string Words)[] Table =
    [
        (Population.HomeName, "h home* house residence wohn* zuhause heim* domicile maison casa hogar"),
        ("work", "w work* job office business* arbeit* dienst* travail trabajo trabalho lavoro"),
        ("education",
            "e edu* school* univ* uni college study studies kiga kindergarten daycare nursery preschool childcare "
            + "kita schule grundschule hochschule berufsschule bildung ausbildung etude* ecole"),
        ("shop", "s shop* grocer* retail einkauf* achat* compra*"),
        ("leisure",
            "l leis* eat* restaurant* dining meal social* visit* recreat* outdoor* sport* gym othdiscr discretionary entertain* cultur* "
            + "freizeit* loisir* ocio"),
        (Other,
            "o other* othmaint maint* errand* escort* accomp* atwork personal medical health* service* pickup dropoff deliver* "
            + "start end commercial nursing sonstig* erledig* begleit* autre*"),
        (Transit, "pt transit"),
        (Outside, "outside external"),
        (Freight, "freight* cargo* truck* goods*"),
    ];

    private static readonly (string Category, string[] Words)[] Rules = [.. Table.Select(row => (row.Category, row.Words.Split(' ')))];

    /// <summary>The type without its typical duration and what follows that: educ_primary for educ_primary_22800, w for w0.5.</summary>
    public static string StemOf(string type) => IsTransfer(type) ? type
        : Stem().Match(type).Groups[1].Value.TrimEnd('_', '-', ' ', '.') is { Length: > 0 } stem ? stem : type;

    /// <summary>The category of the first word that has one; null if none has.</summary>
    public static string? CategoryOf(string stem)
    {
        if (IsTransfer(stem)) return Transfer;
        var words = WordsOf(stem);
        if (words is ["commercial", "start" or "end"]) return Freight;
        if (words is ["wfh"] or [.., "from" or "at", "home"]) return Population.HomeName;
        var categories = words.Where(word => word.Length > 1 || words.Length == 1)
            .Select(word => Array.Find(Rules, rule => rule.Words.Any(pattern => Matches(pattern, word))).Category).OfType<string>().ToArray();

        // Beside leisure, "outside" means out of doors.
        return words is ["outside", ..] && categories is [_, "leisure", ..] ? categories[1] : categories.FirstOrDefault();
    }

    /// <summary>Whether it is a stop of a trade's round, which a resident may make too.</summary>
    public static bool IsTrade(string stem) => WordsOf(stem) is ["service" or "pickup" or "delivery" or "depot" or "commercial", ..];

    public static bool Matches(string pattern, string text) => pattern.EndsWith('*')
        ? text.AsSpan().StartsWith(pattern.AsSpan()[..^1], StringComparison.OrdinalIgnoreCase)
        : text.Equals(pattern, StringComparison.OrdinalIgnoreCase);

    private static bool IsTransfer(string type) => type.EndsWith("interaction", StringComparison.OrdinalIgnoreCase);

    private static string[] WordsOf(string stem) => [.. Word().Matches(TextValues.Narrow(stem)).Select(word => word.Value.ToLowerInvariant())];

    [GeneratedRegex(@"^[\d\W_]*(\D*)")]
    private static partial Regex Stem();

    [GeneratedRegex(@"\p{Lu}?\p{Ll}+|\p{Lu}+(?!\p{Ll})")]
    private static partial Regex Word();
}
