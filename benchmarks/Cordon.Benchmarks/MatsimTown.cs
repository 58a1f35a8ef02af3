using System.IO.Compression;
using Cordon.Models.Numerics;

namespace Cordon.Benchmarks;

/// <summary>Writes an invented town as a MATSim run would: routed plans of version 6, and events.</summary>
internal static class MatsimTown
{
    public const string Plans = "output_plans.xml.gz";

    private static readonly string[] Types = ["home", "work", "shop", "home"];
    private static readonly int[] EndHours = [7, 16, 18];

    public static void WritePlans(string folder, int persons)
    {
        using var writer = Create(folder, Plans);
        writer.WriteLine("<population>");
        for (var person = 0; person < persons; person++)
        {
            var draws = RandomKey.FromSeed(person).Stream();
            writer.WriteLine($"""
                <person id="{person}">
                  <attributes>
                    <attribute name="age" class="java.lang.Integer">{draws.Below(90)}</attribute>
                    <attribute name="carAvailability" class="java.lang.String">{(draws.Chance(0.7) ? "all" : "none")}</attribute>
                    <attribute name="employed" class="java.lang.Boolean">true</attribute>
                    <attribute name="householdId" class="java.lang.Integer">{person / 2}</attribute>
                    <attribute name="sex" class="java.lang.String">{(draws.Chance(0.5) ? "f" : "m")}</attribute>
                  </attributes>
                  <plan score="{100 * draws.Uniform()}" selected="yes">
                """);
            for (var stop = 0; stop < Types.Length; stop++) WriteStop(writer, person, persons, stop, ref draws);
            writer.WriteLine("  </plan>\n</person>");
        }

        writer.WriteLine("</population>");
    }

    /// <param name="links">The links on each trip, which each make two events that say nothing of any visit.</param>
    public static void WriteEvents(string folder, int persons, int links)
    {
        using var writer = Create(folder, "output_events.xml.gz");
        writer.WriteLine("<events version=\"1.0\">");
        for (var trip = 0; trip < EndHours.Length; trip++)
        {
            for (var person = 0; person < persons; person++)
            {
                var start = $"<event time=\"{3600 * EndHours[trip] + 3600L * person / persons}.0\" type=";
                string Act(string type, int stop) =>
                    $"{start}\"{type}\" person=\"{person}\" facility=\"{Facility(person, persons, stop).Id}\" actType=\"{Types[stop]}\"/>";

                writer.WriteLine($"{Act("actend", trip)}\n{start}\"departure\" person=\"{person}\" legMode=\"car\"/>");
                for (var link = 0; link < 2 * links; link++)
                    writer.WriteLine($"{start}\"{(link % 2 == 0 ? "left" : "entered")} link\" link=\"{link}\" vehicle=\"{person}\"/>");
                writer.WriteLine($"{start}\"arrival\" person=\"{person}\" legMode=\"car\"/>\n{Act("actstart", trip + 1)}");
            }
        }

        writer.WriteLine("</events>");
    }

    private static void WriteStop(TextWriter writer, int person, int persons, int stop, ref RandomStream draws)
    {
        var (id, key) = Facility(person, persons, stop);
        var where = $"link=\"{key.Bits % 99_999}\" facility=\"{id}\" x=\"{1e6 * key.For(0).Uniform:0.0#}\" y=\"{1e6 * key.For(1).Uniform:0.0#}\"";
        var time = stop < EndHours.Length ? $"{EndHours[stop]:00}:{draws.Below(60):00}:{draws.Below(60):00}" : null;
        writer.WriteLine($"    <activity type=\"{Types[stop]}\" {where}{(time is null ? "" : $" end_time=\"{time}\"")} >\n    </activity>");
        if (time is null) return;
        var (travel, route) = ($"trav_time=\"00:{draws.Below(40):00}:{draws.Below(60):00}\"", new int[5 + draws.Below(30)]);
        foreach (ref var link in route.AsSpan()) link = draws.Below(99_999);
        writer.WriteLine($"""
                <leg mode="car" dep_time="{time}" {travel}>
                  <attributes>
                    <attribute name="routingMode" class="java.lang.String">car</attribute>
                  </attributes>
                  <route type="links" start_link="{route[0]}" end_link="{route[^1]}" {travel}>{string.Join(' ', route)}</route>
                </leg>
            """);
    }

    private static (string Id, RandomKey Key) Facility(int person, int persons, int stop)
    {
        var number = Types[stop] == "home" ? person / 2 : RandomKey.FromSeed(person).For(stop).Stream().Below(persons / 20);
        return ($"{Types[stop]}_{number}", RandomKey.FromSeed(number).For(stop % 3));
    }

    private static StreamWriter Create(string folder, string name) =>
        new(new GZipStream(File.Create(Path.Combine(Directory.CreateDirectory(folder).FullName, name)), CompressionLevel.Optimal),
            bufferSize: 1 << 16);
}
