using Cordon.Formats.Tables;
using Cordon.Models.Compartments;
using Cordon.Models.People;
using Cordon.Models.Synthesis;
using Cordon.Studies.Settings;

namespace Cordon.Studies.Recipes;

/// <summary>The fit report of a synthesised population, as tidy tables.</summary>
internal sealed class FitTables(Synthesized made)
{
    public const string Fit = "synthesis_fit.csv", Violations = "synthesis_violations.csv";
    public const string Contacts = "synthesis_contacts.csv", Unmatched = "synthesis_unmatched.csv";

    // The five-year bands of published contact matrices. In a larger crowd one counts as meeting ten, as in a first study.
    private const int Bands = 16, MostCompany = 10;

    public (string Name, Action<TextWriter> Write)[] All =>
        [(Contacts, WriteContacts), (Fit, WriteFit), (Violations, WriteViolations), (Unmatched, WriteUnmatched)];

    private void WriteFit(TextWriter writer)
    {
        var csv = new CsvWriter(writer, "measure", "municipality", "item", "target", "result");
        foreach (var measure in Enum.GetValues<Measure>())
        {
            var name = Setting.Word(measure);
            foreach (var row in made.Fit.Rows(measure))
                csv.Text(name).Text(row.Zone).Text(row.Item).Number(Math.Round(row.Target, 4)).Number(Math.Round(row.Result, 4)).EndRow();
        }
    }

    private void WriteViolations(TextWriter writer)
    {
        var csv = new CsvWriter(writer, "rule", "broken", "cases");
        foreach (var (rule, broken, cases) in made.Fit.Violations) csv.Text(Setting.Word(rule)).Number(broken).Number(cases).EndRow();
    }

    private void WriteUnmatched(TextWriter writer)
    {
        var csv = new CsvWriter(writer, "file", "column", "key", "problem");
        foreach (var (file, column, key, problem) in made.Unmatched) csv.Text(file).Text(column).Text(key).Text(Setting.Word(problem)).EndRow();
    }

    private void WriteContacts(TextWriter writer)
    {
        var groups = Groups.ByAge(made.Population, [.. Enumerable.Range(0, Bands).Select(band => 5 * band)]);
        var contacts = new Contacts(made.Population, groups, new ContactRules { MaxContacts = MostCompany, DisplacedAtHome = false });
        var csv = new CsvWriter(writer, "setting", "age", "contact_age", "hours");
        foreach (var (setting, name) in made.Population.Activities.Index())
        {
            foreach (var (pair, company) in contacts.InSetting(setting).Index())
                csv.Text(name).Text(groups.Names[pair / Bands]).Text(groups.Names[pair % Bands]).Number(Math.Round(24 * company, 6)).EndRow();
        }
    }
}
