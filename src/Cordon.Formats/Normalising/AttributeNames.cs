using System.Text.RegularExpressions;
using Cordon.Models.People;

namespace Cordon.Formats.Normalising;

/// <summary>The names under which transport models keep the attributes that Cordon's models know.</summary>
internal static partial class AttributeNames
{
    public const string Age = Population.AgeName, Sex = "sex", Employed = "employed", Household = "household";
    public const string Municipality = "municipality";

    /// <summary>The building that a person lives in, which may hold many households.</summary>
    public const string Home = "home";

    public const string Subpopulation = "subpopulation", IsFreight = "isFreight", HomeZone = "home_zone_id";

    /// <summary>Each family's names, the best first, compared by <see cref="Plain"/>.</summary>
    public static readonly OrderedDictionary<string, string[]> Families = new()
    {
        [Age] = ["age", "microm:modeled:age", "agep", "age_years", "person_age", "p_age", "alter", "age_cat", "age_group", "age_class", "age_band",
            "age_range"],
        [Sex] = ["sex", "microm:modeled:sex", "gender", "geschlecht", "sexe"],
        [Employed] = ["employed", "is_employed", "pemploy", "level_of_employment_cat", "employment", "employment_status", "is_worker"],
        [Household] = ["household", "household_id", "hh_id", "hid"],
        [Municipality] = ["municipality", "municipality_id", "home_municipality_id", "commune_id", "commune", "gemeinde", "district"],
        [Home] = ["homeId"],
    };

    private static readonly HashSet<string> Needed =
        [.. Families.Values.SelectMany(names => names).Concat([Subpopulation, IsFreight, HomeZone]).Select(Plain)];

    /// <summary>A name without case or punctuation, so that HouseHoldId is household_id.</summary>
    public static string Plain(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    /// <summary>Whether a name has the word in it, as HH_HEAD_AGE or ageOfPerson do and mileage does not.</summary>
    public static bool HintsAtAge(string name) => AgeWord().IsMatch(name);

    public static bool IsNeeded(string name) => Needed.Contains(Plain(name));

    /// <summary>Ids of donor records and a simulation's own bookkeeping, which differ for everyone and tell nothing.</summary>
    public static bool IsNoise(string name) => Noise().IsMatch(Plain(name));

    [GeneratedRegex("^((census|hts|mz|statpop).*id|vehicles|vehicletypes|executedscore|firstact.*|.*logsum|home[xy]|samplerate|unnamed0|)$")]
    private static partial Regex Noise();

    [GeneratedRegex("((?<![A-Za-z])(age|AGE)|Age)(?![a-z])")]
    private static partial Regex AgeWord();
}
