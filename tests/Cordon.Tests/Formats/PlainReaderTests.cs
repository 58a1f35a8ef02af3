using Cordon.Formats.Discovery;
using Cordon.Models;
using Cordon.Models.People;
using Cordon.Tests.Support;

namespace Cordon.Tests.Formats;

public sealed class PlainReaderTests : IDisposable
{
    private const string Persons = "person,household,age\na,1,30\nb,1,5\n";
    private const string Visits = "person,place,activity,start,end\na,h,home,00:00,08:00\n";

    private readonly Scratch scratch = new();

    [Fact]
    public void Weekdays_places_and_night_shifts_are_read()
    {
        scratch.Write("places.csv", "place,x,y,indoor\nplant,10,20,yes\n");
        var population = Read(Persons, "person,place,activity,start,end,days\na,h,home,6:00,21:00,\na,plant,Work,22:00,05:00,mon-fri\n");

        var week = population.ScheduleByDay(new Horizon(7));
        Assert.Equal(["home@h 12-42", "work@plant 44-48"], population.DayOf(0, week[0]));
        Assert.Equal(["work@plant 0-10", "home@h 12-42"], population.DayOf(0, week[5]));
        Assert.Equal((new Point(10, 20), 1), (population.Places.Points[0], population.Places.Table.Find("indoor")!.Number(0)));
    }

    [Theory]
    [InlineData(Persons, Visits + "c,h,home,00:00,08:00\n", "visits.csv, line 3: 'c' in column 'person' names no person")]
    [InlineData(Persons, Visits + "b,h,home,noon,18:00\n", "visits.csv, line 3: 'noon' in column 'start'")]
    [InlineData(Persons, Visits + "a,w,work,07:00,18:00\n", "visits.csv, line 3: this visit of person 'a' overlaps the one on line 2")]
    [InlineData(Persons, "person,place,activity,start\n", "visits.csv, line 1: there is no column 'end'")]
    [InlineData(Persons + "a,2,40\n", Visits, "persons.csv, line 4: 'a' in column 'person' stands in an earlier row")]
    [InlineData(Persons + "c,2,old\n", Visits, "persons.csv, line 4: 'old' in column 'age'")]
    public void Bad_rows_are_named(string persons, string visits, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => Read(persons, visits)).Message);

    public void Dispose() => scratch.Dispose();

    private Population Read(string persons, string visits)
    {
        scratch.Write("persons.csv", persons);
        scratch.Write("visits.csv", visits);
        return new FolderSurvey([scratch.Path]).Files.Read(TestContext.Current.CancellationToken).Population;
    }
}
