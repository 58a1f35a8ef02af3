using System.CommandLine;
using System.Text.Json.Nodes;
using Cordon.Models;
using Cordon.Studies.Presets;

namespace Cordon.Cli.Commands;

internal static class PresetsCommand
{
    public static Command Create(Shell shell)
    {
        var name =
            new Argument<string?>("NAME") { Description = "The preset to print. Without it they are listed.", Arity = ArgumentArity.ZeroOrOne };
        var command = new Command("presets", "Lists the known diseases, or prints one with the source of each value.") { name, shell.Json };
        command.SetAction(parsed =>
        {
            if (parsed.GetValue(name) is not { } asked)
            {
                shell.Print(parsed, () => new JsonObject { ["presets"] = new JsonArray([.. Preset.All.Select(Json)]) }, WriteList);
                return;
            }

            var preset = Preset.Named(asked, new Location("cordon presets"));
            shell.Print(parsed, () => Json(preset), writer => Write(writer, preset));
        });
        return command;
    }

    private static JsonNode Json(Preset preset) => new JsonObject
    {
        ["name"] = preset.Name,
        ["summary"] = preset.Summary,
        ["settings"] = preset.Settings.ToJson(),
        ["text"] = preset.Text,
        ["ranges"] = preset.Ranges.ToJson(),
    };

    // The ranges are comments, so that the text can be pasted into a study that does not ask for them.
    private static void Write(TextWriter writer, Preset preset)
    {
        writer.WriteLine(preset.Text);
        writer.WriteLine("# A study with [uncertainty] also has these 95 % ranges, for the keys that it does not set.");
        foreach (var line in preset.RangesText.TrimEnd().Split('\n').Skip(1)) writer.WriteLine($"# {line}");
    }

    private static void WriteList(TextWriter writer)
    {
        foreach (var preset in Preset.All) writer.WriteLine($"{preset.Name,-16}{preset.Summary}");
        writer.WriteLine("`cordon presets NAME` prints one. A study picks it as disease.preset.");
    }
}
