using System.Text.Json.Nodes;

namespace Cordon.Tests.Support;

/// <summary>A study of four people, small enough to work out by hand. Three work from 08:00 to 16:00; all go out from 18:00 to 22:00.</summary>
internal sealed class Hamlet : IDisposable
{
    public Hamlet()
    {
        Files.Write("persons.csv",
            "person,household,age,municipality,density\na,1,25,north,50\nb,2,45,north,50\nc,3,60,south,900\nd,4,80,south,900\n");
        Files.Write("visits.csv", "person,place,activity,start,end,days\n" + string.Concat("abcd".Select(person =>
            $"{person},home-{person},home,00:00,08:00,\n{person},bar,leisure,18:00,22:00,\n"
            + (person == 'd' ? "" : $"{person},mill,work,08:00,16:00,mon-fri\n"))));
    }

    public Scratch Files { get; } = new();

    /// <summary>The study's file, with more text after its population.</summary>
    public string Study(string more) => Files.Write("study.toml", $$"""
        format = 1
        days = 14
        start_date = 2020-03-02
        population = { persons = "persons.csv", visits = "visits.csv" }
        {{more}}
        """);

    /// <summary>A study without an epidemic, whose policy "p" has these measures from day 0 to day 6.</summary>
    public string Policy(string measures, string more = "") => Study($$"""
        disease.initial_infected = 0
        compartments.transmission = 0.1
        economy.gdp_share = { work = 0.4, leisure = 0.1 }
        {{more}}
        [[policies]]
        name = "p"
        [[policies.phases]]
        first_day = 0
        last_day = 6
        {{measures}}
        """);

    public static Func<string, double> Figures(params string[] arguments)
    {
        JsonNode figures = Tool.Json(["simulate", .. arguments])["figures"]!;
        return name => (double)figures[name]!["mean"]!;
    }

    public void Dispose() => Files.Dispose();
}
