using Cordon.Models.People;
using Cordon.Models.Synthesis;
using Cordon.Models.Synthesis.Days;

namespace Cordon.Tests.Synthesis;

public sealed class DiaryTests : IDisposable
{
    private const string Survey = "diaries={ persons = 'who.csv', trips = 'trips.csv', transit_modes = ['tram'] }";

    private readonly Country country = new();

    public DiaryTests()
    {
        country.Scratch.Write("who.csv", """
            person,age,employed,day,weight
            clerk,40,yes,tue,3
            idler,40,yes,wed,1
            rambler,40,yes,sun,1
            shopper,70,no,mon,1
            unsure,70,no,mon,50
            """);
        country.Scratch.Write("trips.csv", """
            person,start,end,to,mode
            clerk,17:00,17:30,home,car
            clerk,08:00,09:00,work,tram
            rambler,22:00,22:30,leisure,car
            rambler,01:00,01:30,home,car
            shopper,10:00,10:30,shop,car
            shopper,11:30,12:00,home,car
            unsure,-9,12:00,shop,car
            """);
    }

    [Fact]
    public void Days_are_drawn_by_weight_among_those_alike()
    {
        var made = country.Make(Survey);
        var people = made.Population;
        var adults = people.People().Where(person => people.Age(person) >= 18 && people.Text("role", person) != "care_home")
            .ToLookup(person => people.Text("employed", person) == "1");
        var days = adults[true].CountBy(person => Day(people, 0, person)).ToDictionary();
        Assert.Equal(2, days.Count);
        Assert.Equal(0.75, days["home 0-16 transit 16-18 work 18-34 home 35-48"] / (double)adults[true].Count(), 0.04);
        Assert.All(adults[true], person => Assert.Equal("leisure 0-2 home 3-44 leisure 45-48", Day(people, 1, person)));
        Assert.All(adults[false], person => Assert.Equal("home 0-20 shop 21-23 home 24-48", Day(people, 0, person)));
        Assert.Equal([Weekdays.MondayToFriday, Weekdays.Weekend], people.Schedules.Select(schedule => schedule.Days));
        Assert.All(made.Fit.Rows(Measure.WeekdayHours), row => Assert.Equal(row.Target, row.Result, 0.15));

        // No child kept a diary, so the built-in days send them to school.
        Assert.Equal(people.People().Count(person => people.Age(person) < 18), made.Fit.WithBuiltInDays[0]);
        Assert.NotEmpty(people.Doing("education"));
    }

    [Fact]
    public void The_share_at_work_can_be_set()
    {
        var made = country.Make(Survey, "days.at_work=0.3", "work.employment={ 18 = 0.8 }");
        Assert.Equal(0.3, made.Population.Doing("work").Length / (double)made.Fit.Employed, 0.04);
    }

    [Fact]
    public void A_night_shift_runs_through_the_morning()
    {
        const double Hour = 3600;
        var slots = Trip.LayOut(
        [
            new(6 * Hour, 6.5 * Hour, Pursuit.Work, Pursuit.Home, Pursuit.Travel),
            new(21 * Hour, 22 * Hour, Pursuit.Home, Pursuit.Work, Pursuit.Travel),
        ]);
        Assert.Equal([.. Enumerable.Range(0, 12), 44, 45, 46, 47], Enumerable.Range(0, 48).Where(slot => slots[slot] == Pursuit.Work));
    }

    [Theory]
    [InlineData("trips.csv", "09:00,work", "09:00,gym", "line 3", "'to'")]
    [InlineData("trips.csv", "08:00", "800", "line 3", "diaries.times")]
    [InlineData("who.csv", "tue,3", "tue,-3", "line 2", "'weight'")]
    [InlineData("who.csv", "idler", "clerk", "line 3", "'person'")]
    [InlineData("who.csv", "wed", "4", "line 3", "diaries.weekend")]
    public void A_bad_diary_is_refused(string file, string old, string replacement, string line, string more)
    {
        country.Replace(file, old, replacement);
        country.Synthesize("--set", Survey).IsRefused(file, line, more);
    }

    public void Dispose() => country.Dispose();

    private static string Day(Population people, int schedule, int person) => string.Join(
        ' ', people.Schedules[schedule].VisitsOf(person).ToArray()
            .Select(visit => $"{people.Activities[visit.Activity]} {visit.From}-{visit.To}"));
}
