# The look of every figure. The colours are Okabe and Ito's, for colour-blind readers, and curves differ by
# dashes and symbols too, for grey print. LaTeX sets the text. Lengths are in centimetres.
plot_height = 3

# For study.gp alone.
figure_width = 15.6
key_line = 0.42

set border 3 linewidth 1.5
set tics nomirror out scale 0.5, 0.25
set pointsize 0.55
set grid

# Styles 1 to 9 are the computed curves, in turn.
set style line 1 linecolor rgb "#0072B2" linewidth 2.4 dashtype 1 pointtype 7
set style line 2 linecolor rgb "#D55E00" linewidth 2.4 dashtype (10, 5) pointtype 5
set style line 3 linecolor rgb "#009E73" linewidth 2.4 dashtype (3, 4) pointtype 9
set style line 4 linecolor rgb "#CC79A7" linewidth 2.4 dashtype (12, 4, 2, 4) pointtype 13
set style line 5 linecolor rgb "#000000" linewidth 2.4 dashtype (20, 5) pointtype 11
set style line 6 linecolor rgb "#E69F00" linewidth 2.4 dashtype 1 pointtype 15
set style line 7 linecolor rgb "#56B4E9" linewidth 2.4 dashtype (10, 5) pointtype 8
set style line 8 linecolor rgb "#000000" linewidth 2.4 dashtype (3, 4) pointtype 4
set style line 9 linecolor rgb "#D55E00" linewidth 2.4 dashtype (12, 4, 2, 4) pointtype 12

# The exact solution, slope marks in a study.gp of release 1.0 (now they have their curve's colour),
# three other functions, and the published errors.
set style line 10 linecolor rgb "gray80" linewidth 9
set style line 11 linecolor rgb "gray55" linewidth 1
set style line 12 linecolor rgb "gray30" linewidth 1.8 dashtype (16, 10)
set style line 13 linecolor rgb "gray30" linewidth 1.8 dashtype (3, 9)
set style line 14 linecolor rgb "gray30" linewidth 1.8 dashtype (16, 7, 3, 7)
set style line 15 linecolor rgb "black" linewidth 1.2 pointtype 6
