using Cordon.Models.People;
using Cordon.Studies.Binding;
using Cordon.Studies.Settings;

namespace Cordon.Studies.Sections;

/// <summary>A table of coefficients by term, as { age = 0.03, "sex=female" = 0.1 }.</summary>
internal sealed class Terms
{
    private static readonly Bounds Coefficient = new(-1e6, 1e6);

    public static readonly Form Forms = Form.ByName(Form.Number(Coefficient));

    private readonly (Covariate Covariate, Setting Setting)[] terms;

    public Terms(Setting? table)
    {
        terms = [.. table?.Entries().Select(entry => (entry.Value.Blame(() => new Covariate(entry.Key)), entry.Value)) ?? []];
        Coefficients = [.. terms.Select(term => (term.Covariate.Term, term.Setting.Number(Coefficient)))];
    }

    public IReadOnlyList<(string Term, double Value)> Coefficients { get; }

    /// <summary>Refuses a term for which some row has no value.</summary>
    public void Check(SharedCache cache, AttributeTable table)
    {
        foreach (var (covariate, setting) in terms) cache.CheckOnce(setting.Key, () => setting.Blame(() => covariate.Values(table)));
    }
}
