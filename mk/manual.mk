# The pictures of the manual's gallery. They are kept in git, so that the manual can be read without a build.
.PHONY: gallery
gallery: $(patsubst %.yaml,%.png,$(wildcard docs/gallery/*.yaml))

docs/gallery/%.png: docs/gallery/%.yaml $(BUILD)/ldg figures/style.gp
	$(BUILD)/ldg plot $< $(if $(filter %-errors,$*),--errors) -o $@
